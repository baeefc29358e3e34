package markovj.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartitionTest {
    @Test
    void anIndexIsNeverInAnEmptyPart() {
        Partition parts = Partition.ofLengths(IntStream.of(0, 2, 0, 0, 0, 1, 3));

        assertThat(IntStream.range(0, parts.total()).map(parts::at)).containsExactly(1, 1, 5, 6, 6, 6);
        assertThat(parts.at(parts.total())).isEqualTo(parts.count());
    }

    @Test
    void evenPartsDifferByAtMostOne() {
        Partition parts = Partition.even(11, 4);

        assertThat(IntStream.range(0, 4).map(parts::length)).containsExactly(2, 3, 3, 3);
        assertThat(IntStream.range(0, 4).map(part -> parts.shared(part, 1, 6))).containsExactly(1, 3, 1, 0);
    }
}
