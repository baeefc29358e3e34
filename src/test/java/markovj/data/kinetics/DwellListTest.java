package markovj.data.kinetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DwellListTest {
    @ParameterizedTest
    @ValueSource(ints = {200, 50_000})
    void theSamplingIntervalIsFoundThoughNoDwellIsThatBrief(int count) {
        Random random = new Random(1);
        DwellList.Builder dwells = new DwellList.Builder();
        for (int i = 0; i < count; i++) {
            dwells.add(i % 2, (2 + random.nextInt(10)) * 1e-4);
        }

        assertThat(dwells.build().samplingSeconds()).isCloseTo(1e-4, within(1e-12));
    }
}
