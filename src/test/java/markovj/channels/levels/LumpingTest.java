package markovj.channels.levels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LumpingTest {
    @Test
    void theLumpedChainIsThatOfThreeChannelsEnumeratedOneByOne() {
        double[][] single = LevelModel.twoStates(0.1, 0.3);
        Lumping lumping = new Lumping(3, 0, 1);
        double[][] matrix = lumping.matrix(single);

        for (int from = 0; from < 4; from++) {
            int before = (1 << lumping.level(from)) - 1;
            double[] byLevel = new double[4];
            for (int after = 0; after < 8; after++) {
                double probability = 1;
                for (int channel = 0; channel < 3; channel++) {
                    probability *= single[(before >> channel) & 1][(after >> channel) & 1];
                }
                byLevel[Integer.bitCount(after)] += probability;
            }
            for (int to = 0; to < 4; to++) {
                assertThat(matrix[from][to]).isCloseTo(byLevel[lumping.level(to)], within(1e-15));
            }
        }
    }
}
