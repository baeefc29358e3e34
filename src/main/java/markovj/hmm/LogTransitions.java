package markovj.hmm;

import java.util.Arrays;
import markovj.dsp.LogSums;
import markovj.dsp.Vectors;

/**
 * Applies any {@link Transitions} to a distribution held as logarithms, with no underflow. The states are taken in
 * bands of similar size, each of which fits the range of a double once it is scaled.
 */
final class LogTransitions {
    /** About 1e-50, which leaves the rest of a double's range to the transition probabilities. */
    private static final double BAND_NATS = 115;

    /** A term this far below a sum is lost in its rounding. */
    private static final double NEGLIGIBLE_NATS = 50;

    /** A ratio above about 1e290 belongs to a state that the band cannot reach, so it only needs to stay finite. */
    private static final double LARGEST_RATIO_NATS = 668;

    private final Transitions transitions;
    private final double[] band;
    private final double[] moved;
    private final double[] onward;

    LogTransitions(Transitions transitions) {
        this.transitions = transitions;
        band = new double[transitions.states()];
        moved = new double[band.length];
        onward = new double[band.length];
    }

    /** {@link Transitions#forward} in logarithms. */
    void forward(int step, double[] logCurrent, double[] logNext) {
        Transitions present = transitions instanceof VaryingTransitions varying ? varying.at(step) : transitions;
        if (present instanceof SparseTransitions sparse) {
            sparse.forwardInLogarithms(logCurrent, logNext);
            return;
        }
        Arrays.fill(logNext, Double.NEGATIVE_INFINITY);
        double top = Vectors.max(logCurrent);
        double least = Double.NEGATIVE_INFINITY;
        while (top > Double.NEGATIVE_INFINITY && top >= least - NEGLIGIBLE_NATS) {
            double below = takeBand(logCurrent, top);
            present.forward(step, band, moved);
            least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < moved.length; i++) {
                if (moved[i] > 0) {
                    logNext[i] = LogSums.of(logNext[i], top + Math.log(moved[i]));
                }
                least = Math.min(least, logNext[i]);
            }
            top = below;
        }
    }

    /** Finds a step's posterior from log(posterior / prediction) of the next, and shows the visitor each band. */
    void backward(int step, double[] logFiltered, double[] logOnward, double[] posterior, PosteriorVisitor visitor) {
        Arrays.fill(posterior, 0);
        double top = Vectors.max(logFiltered);
        double least = -Vectors.max(logOnward) - NEGLIGIBLE_NATS;
        while (top > Double.NEGATIVE_INFINITY && top >= least) {
            double below = takeBand(logFiltered, top);
            for (int i = 0; i < onward.length; i++) {
                onward[i] = Math.exp(Math.min(logOnward[i] + top, LARGEST_RATIO_NATS));
            }
            visitor.transition(step, band, onward);
            transitions.backward(step, onward, moved);
            for (int i = 0; i < posterior.length; i++) {
                posterior[i] += band[i] * moved[i];
            }
            top = below;
        }
    }

    /** Fills the band that reaches down from {@code top}, divided by that, and returns the top of the next one. */
    private double takeBand(double[] logs, double top) {
        double below = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < logs.length; i++) {
            double depth = top - logs[i];
            band[i] = depth >= 0 && depth < BAND_NATS ? Math.exp(-depth) : 0;
            if (depth >= BAND_NATS) {
                below = Math.max(below, logs[i]);
            }
        }
        return below;
    }
}
