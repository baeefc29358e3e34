package markovj.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ScatterTest {
    private static final List<double[]> POINTS = List.of(new double[] {1, 2}, new double[] {3, -4});

    @Test
    void itIsTheSumOfTheOuterProducts() {
        assertThat(Scatter.aboutOrigin(POINTS, 2).getData()).isDeepEqualTo(new double[][] {{10, -10}, {-10, 20}});
        assertThat(Scatter.aboutMean(POINTS).getData()).isDeepEqualTo(new double[][] {{2, -6}, {-6, 18}});
    }

    @Test
    void noPointsGiveZero() {
        assertThat(Scatter.aboutOrigin(List.of(), 2).getData()).isDeepEqualTo(new double[2][2]);
    }
}
