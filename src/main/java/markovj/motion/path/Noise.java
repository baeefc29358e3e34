package markovj.motion.path;

import static markovj.motion.path.Path.X;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How measurements err beyond what photon counting explains.
 *
 * @param excess the usual variance of a measurement over its nominal one; activity and deformation raise it
 * @param jitterVariance of the start of each line, in square pixels. A resonant scanner's trigger can jitter by a
 *     pixel; that is new on every line, and no motion of the tissue.
 */
record Noise(double excess, double jitterVariance) implements Serializable {
    static final Noise NOMINAL = new Noise(1, 0);

    /** The halves are compared over this many stretches of a frame: about as long as the path takes to turn. */
    private static final int STRETCHES = 16;
    /** Stretches' worth of weight that the usual excess has in a frame's own. */
    private static final double USUAL_WEIGHT = 16;
    /** A stretch whose halves disagree by more than this many variances counts for less, as in Huber's estimator. */
    private static final double OUTLYING = 4;
    /** No stretch raises its frame's excess by more than if it were this many times the usual one. */
    private static final double WILD = 16;
    /** The cap on outliers depends on the answer, so the usual excess is found in passes. */
    private static final int PASSES = 4;
    /** Jitter is believed when it is this many standard errors. */
    private static final double JITTER_ERRORS = 3;
    /** Even a movie without noise is not trusted more than this. */
    private static final double LEAST_EXCESS = 0.25;

    /** Takes measurements of single lines. */
    static Noise learn(List<Measurement> frames) {
        double[] disagreements = frames.stream()
                .flatMapToDouble(frame -> Arrays.stream(disagreements(frame)))
                .filter(Double::isFinite)
                .toArray();
        double excess = 1;
        for (int pass = 0; pass < PASSES; pass++) {
            double cap = OUTLYING * excess;
            excess = Math.max(
                    LEAST_EXCESS,
                    Arrays.stream(disagreements)
                            .map(value -> Math.min(value, cap))
                            .average()
                            .orElse(1));
        }
        return new Noise(excess, jitterVariance(frames));
    }

    /** One over the excess of each stretch of a frame, judged by how its halves agree. */
    private double[] weights(Measurement frame) {
        double[] own = disagreements(frame);
        double[] known = Arrays.stream(own).filter(Double::isFinite).toArray();
        double sum = Arrays.stream(known)
                .map(value -> Math.min(value, WILD * excess))
                .sum();
        double ofFrame = Math.max(excess, (sum + USUAL_WEIGHT * excess) / (known.length + USUAL_WEIGHT));
        return Arrays.stream(own)
                .map(value -> 1 / (value > OUTLYING * ofFrame ? value / OUTLYING : ofFrame))
                .toArray();
    }

    /** Pools the bands of all or half of a frame, with each weighted and its jitter integrated out. */
    Quadratics gather(Measurement frame, Quadratics part, int linesPerKnot) {
        double[] weights = weights(frame);
        int pooled = linesPerKnot / frame.linesPerBand();
        Quadratics knots = new Quadratics((frame.bands() - 1) / pooled + 1);
        int stretch = stretchBands(frame);
        for (int band = 0; band < frame.bands(); band++) {
            knots.addBlurred(band / pooled, part, band, weights[band / stretch], jitterVariance / frame.linesPerBand());
        }
        return knots;
    }

    private static int stretchBands(Measurement frame) {
        return (frame.bands() - 1) / STRETCHES + 1;
    }

    /** For each stretch, the squared distance between the halves' shifts, over what it should be on average. */
    private static double[] disagreements(Measurement frame) {
        Quadratics first = new Quadratics(STRETCHES);
        Quadratics second = new Quadratics(STRETCHES);
        first.addAll(0, frame.halves[0], stretchBands(frame));
        second.addAll(0, frame.halves[1], stretchBands(frame));
        return IntStream.range(0, STRETCHES)
                .mapToDouble(i -> first.squaredDistance(second, i) / 2)
                .toArray();
    }

    /** Both halves see a line's jitter, but not each other's noise; so it is the covariance of their steps. */
    private static double jitterVariance(List<Measurement> frames) {
        double products = 0;
        double squares = 0;
        double weights = 0;
        for (Measurement frame : frames) {
            Quadratics a = frame.halves[0];
            Quadratics b = frame.halves[1];
            // Lines of one parity, so that the offset of a bidirectional scan is not taken for jitter.
            for (int line = 2; line < a.knots(); line++) {
                double weight = stepInformation(a, line) * stepInformation(b, line);
                if (weight > 0) {
                    double product = weight * step(a, frame.trial(), line) * step(b, frame.trial(), line) / 2;
                    products += product;
                    squares += product * product;
                    weights += weight;
                }
            }
        }
        return products > JITTER_ERRORS * Math.sqrt(squares) ? products / weights : 0;
    }

    private static double stepInformation(Quadratics half, int line) {
        return 1 / (1 / half.information[X][line] + 1 / half.information[X][line - 2]);
    }

    private static double step(Quadratics half, Path trial, int line) {
        return half.scoreX(line, trial) / half.information[X][line]
                - half.scoreX(line - 2, trial) / half.information[X][line - 2];
    }
}
