package markovj.motion.search;

import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.hmm.Chain;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Update;
import markovj.hmm.ForwardBackward;
import markovj.hmm.GridWalk;
import markovj.hmm.GridWalkMoves;

/**
 * The hidden random walk of the lines' shifts (Dombeck et al. 2007). Each frame is either calm or shaken, and each kind
 * has its own decay of the probability of a move with its length.
 *
 * @param shakenShare the prior probability that a frame is shaken
 */
public record Walks(double calmDecay, double shakenDecay, double shakenShare) {
    /** A start for learning: a move in about 50 lines, and one in every two. */
    public static final Walks INITIAL = new Walks(0.01, 0.2, 0.2);

    /** A calm sample must not rule out a jolt elsewhere in the movie. */
    private static final double LEAST_SHAKEN_DECAY = 0.1;

    private static final double LEAST_SHARE = 0.01;
    /** The search only starts the smoother, so a rough fit will do. */
    private static final ExpectationMaximization LEARNING = new ExpectationMaximization(3, 1);

    /** Improves the walks by EM on the given frames. */
    public Walks learn(List<LineEvidence> frames, Progress progress) {
        return frames.isEmpty()
                ? this
                : LEARNING.run(this, walks -> walks.improve(frames), progress).model();
    }

    /** The walk that a frame more probably took. */
    Chain likelier(LineEvidence frame) {
        Chain calm = Chain.uniform(frame.walk(calmDecay));
        Chain shaken = Chain.uniform(frame.walk(shakenDecay));
        double logOdds = ForwardBackward.logLikelihood(shaken, frame) - ForwardBackward.logLikelihood(calm, frame);
        return logOdds + Math.log(shakenShare / (1 - shakenShare)) > 0 ? shaken : calm;
    }

    /** One frame's expected moves under one walk, and the joint log-probability of that walk and the frame. */
    private record Expectation(GridWalkMoves moves, double logJoint) {
        static Expectation of(LineEvidence frame, double decay, double share) {
            GridWalk walk = frame.walk(decay);
            GridWalkMoves moves = new GridWalkMoves(walk);
            return new Expectation(moves, Math.log(share) + ForwardBackward.smooth(Chain.uniform(walk), frame, moves));
        }
    }

    private Update<Walks> improve(List<LineEvidence> frames) {
        List<Expectation> calm =
                Parallel.map(frames.size(), i -> Expectation.of(frames.get(i), calmDecay, 1 - shakenShare));
        List<Expectation> shaken =
                Parallel.map(frames.size(), i -> Expectation.of(frames.get(i), shakenDecay, shakenShare));
        double[] isShaken = new double[frames.size()];
        double[] isCalm = new double[frames.size()];
        double logLikelihood = 0;
        for (int i = 0; i < isCalm.length; i++) {
            double logOdds = shaken.get(i).logJoint() - calm.get(i).logJoint();
            isShaken[i] = 1 / (1 + Math.exp(-logOdds));
            isCalm[i] = 1 - isShaken[i];
            logLikelihood += Math.max(shaken.get(i).logJoint(), calm.get(i).logJoint())
                    + Math.log1p(Math.exp(-Math.abs(logOdds)));
        }
        double share = IntStream.range(0, isShaken.length)
                .mapToDouble(i -> isShaken[i])
                .average()
                .orElse(0);
        return new Update<>(
                logLikelihood,
                new Walks(
                        bestDecay(calm, isCalm),
                        Math.max(LEAST_SHAKEN_DECAY, bestDecay(shaken, isShaken)),
                        Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, share))));
    }

    private static double bestDecay(List<Expectation> frames, double[] weights) {
        return GridWalkMoves.bestDecay(frames.stream().map(Expectation::moves).toList(), weights);
    }
}
