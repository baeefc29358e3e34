package markovj.motion.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.hmm.Chain;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Update;
import markovj.hmm.ForwardBackward;
import markovj.hmm.GridWalk;
import markovj.hmm.GridWalkMoves;

/**
 * The hidden random walk of the lines' shifts (Dombeck et al. 2007).
 *
 * @param decay the factor by which a move is less probable for each cell of its length
 */
public record Walk(double decay) implements Serializable {
    /** A start for learning: a move in about a dozen lines. */
    public static final Walk INITIAL = new Walk(0.02);

    /** A calm sample must not rule out a jolt elsewhere in the movie. */
    private static final double LEAST_DECAY = 0.005;
    /** The search only starts the smoother, so a rough fit will do. */
    private static final ExpectationMaximization LEARNING = new ExpectationMaximization(5, 1);

    /** Improves the walk by EM on the given frames. */
    public Walk learn(List<LineEvidence> frames, Progress progress) {
        return LEARNING.run(this, walk -> walk.improve(frames), progress).model();
    }

    private Update<Walk> improve(List<LineEvidence> frames) {
        double[] logLikelihoods = new double[frames.size()];
        List<GridWalkMoves> moves = Parallel.map(frames.size(), i -> {
            GridWalk walk = frames.get(i).onGrid(this);
            GridWalkMoves expected = new GridWalkMoves(walk);
            logLikelihoods[i] = ForwardBackward.smooth(Chain.uniform(walk), frames.get(i), expected);
            return expected;
        });
        double[] equally = new double[frames.size()];
        Arrays.fill(equally, 1);
        return new Update<>(
                Arrays.stream(logLikelihoods).sum(),
                new Walk(Math.max(LEAST_DECAY, GridWalkMoves.bestDecay(moves, equally))));
    }
}
