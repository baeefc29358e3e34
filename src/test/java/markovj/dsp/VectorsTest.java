package markovj.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class VectorsTest {
    @Test
    void aTieGoesToTheFirstOfTheLargest() {
        assertThat(Vectors.argMax(new double[] {-1, 3, 3, 2})).isEqualTo(1);
    }

    @Test
    void weightsOfZeroShareEqually() {
        assertThat(Vectors.shares(new double[] {1, 3})).containsExactly(0.25, 0.75);
        assertThat(Vectors.shares(new double[2])).containsExactly(0.5, 0.5);
    }

    @Test
    void shorterValuesAddToTheFirstEntries() {
        double[] sum = {1, 1, 1};
        Vectors.addScaled(sum, 2, new double[] {1, 2});
        assertThat(sum).containsExactly(3, 5, 1);
    }

    @Test
    void drawsFollowTheWeightsAndMissThoseOfZero() {
        SplittableRandom random = new SplittableRandom(1);
        int[] counts = new int[4];
        for (int draw = 0; draw < 10_000; draw++) {
            counts[Vectors.draw(new double[] {0, 2, 6, 0}, random)]++;
        }
        assertThat(counts[0] + counts[3]).isZero();
        // Four standard deviations of the binomial count.
        assertThat(counts[1]).isCloseTo(2500, within(175));
    }
}
