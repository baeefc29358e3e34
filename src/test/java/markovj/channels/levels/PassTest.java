package markovj.channels.levels;

import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import markovj.hmm.Chain;
import markovj.hmm.ForwardBackward;
import markovj.hmm.TransitionCounts;
import org.junit.jupiter.api.Test;

class PassTest {
    @Test
    void movesCountedInPiecesAreThoseThatTheCoreCountsInTheWholeTrace() {
        int length = 2 * Pass.PIECE + 500;
        LevelModel model = LevelModel.ladder(3, LevelModel.twoStates(0.02, 0.05), 1, 0.16, new double[length]);
        Chain chain = model.space.chain(model.gating);
        Random random = new Random(1);
        double[] current = Arrays.stream(chain.simulate(length, random))
                .mapToDouble(state -> model.space.lumping.level(state) + 0.4 * random.nextGaussian())
                .toArray();
        Trace trace = new Trace(current, new int[] {0, length}, 10_000);
        TransitionCounts counts = new TransitionCounts(chain.transitions());
        ForwardBackward.smooth(chain, new Stretch(trace, model, 0, length), counts);

        double[][] moves = new Trainer(trace, 1, SILENT).pass(model).moves;

        for (int from = 0; from < chain.states(); from++) {
            for (int to = 0; to < chain.states(); to++) {
                assertThat(moves[from][to]).isCloseTo(counts.count(from, to), within(1e-8));
            }
        }
    }
}
