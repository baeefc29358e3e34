package markovj.hmm;

import markovj.dsp.Vectors;

/**
 * The fast forward recursion, in probabilities that sum to one at each step. A row is the filtered distribution
 * followed by the predicted one.
 *
 * <p>It drops probabilities below about 1e-140. That changes nothing while every state keeps a far larger prediction.
 * Otherwise, as in a left-to-right chain, a dropped state may turn out to be the right one: see {@link #isExact}.
 */
final class ScaledForward implements Checkpoints.Recursion {
    /** Adding and subtracting this drops what is below 1e-140, without a branch. */
    private static final double DROP = 1e-124;

    /** More than a step can lose of any state. */
    private static final double LOSS_BOUND = 1e-139;

    /** Beside a prediction of this size, the loss is no more than rounding. */
    private static final double SAFE_PREDICTION = 1e-122;

    /** Under a smaller sum, the states that {@link Exponential} cut off could exceed the bound on the loss. */
    private static final double SAFE_SUM = 1e-20;

    /** Sums are multiplied up to this before one logarithm is taken of them all. */
    private static final double LEAST_PRODUCT = 1e-250;

    private static final double TOLERANCE_NATS = 1e-11;
    private static final double ROUNDING_PER_STEP = 1e-14;

    private final Chain chain;
    private final Evidence evidence;
    private final double added;
    private final double[] predicted;
    private final double[] logLikelihoods;
    private boolean doubtful;

    /** The log-likelihood less each step's largest, which one wild sample cannot swamp. */
    private double belowPeaks;

    ScaledForward(Chain chain, Evidence evidence) {
        this(chain, evidence, 0);
    }

    private ScaledForward(Chain chain, Evidence evidence, double added) {
        this.chain = chain;
        this.evidence = evidence;
        this.added = added;
        predicted = new double[chain.states()];
        logLikelihoods = new double[chain.states()];
    }

    /**
     * Whether the pass that has just ended lost nothing that matters. In doubt it is run again with more added to
     * every state than was dropped, which bounds the likelihood from above.
     */
    boolean isExact() {
        if (!doubtful) {
            return true;
        }
        ScaledForward bound = new ScaledForward(chain, evidence, LOSS_BOUND);
        Checkpoints.total(bound, evidence.steps());
        return bound.belowPeaks - belowPeaks <= TOLERANCE_NATS + ROUNDING_PER_STEP * evidence.steps();
    }

    @Override
    public int carried() {
        return predicted.length;
    }

    @Override
    public int width() {
        return 2 * predicted.length;
    }

    @Override
    public double run(int first, int count, double[] filtered, double[] rows) {
        Transitions transitions = chain.transitions();
        double peaks = 0;
        double logSums = 0;
        double product = 1;
        for (int step = first; step < first + count && logSums > Double.NEGATIVE_INFINITY; step++) {
            evidence.logLikelihoods(step, logLikelihoods);
            if (step == 0) {
                System.arraycopy(chain.initial(), 0, predicted, 0, predicted.length);
            } else {
                transitions.forward(step - 1, filtered, predicted);
            }
            double peak = Vectors.max(logLikelihoods);
            double sum = weigh(peak, filtered);
            if (!(sum > SAFE_SUM)) {
                logSums += weighInLogarithms(step, filtered);
                sum = 1;
            }
            normalize(1 / sum, filtered, rows, (step - first) * width(), step > 0 ? SAFE_PREDICTION : 0);
            peaks += peak;
            product *= sum;
            if (product < LEAST_PRODUCT) {
                logSums += Math.log(product);
                product = 1;
            }
        }
        logSums += Math.log(product);
        belowPeaks += logSums;
        return peaks + logSums;
    }

    private double weigh(double peak, double[] filtered) {
        double sum = 0;
        for (int i = 0; i < filtered.length; i++) {
            double weight = predicted[i] * Exponential.of(logLikelihoods[i] - peak);
            filtered[i] = weight;
            sum += weight;
        }
        return sum;
    }

    /** For an observation that only unlikely states explain. Normalises, and returns the logarithm of the sum. */
    private double weighInLogarithms(int step, double[] filtered) {
        double peak = Distributions.checkedPeak(step, logLikelihoods);
        if (peak == Double.NEGATIVE_INFINITY) {
            return peak;
        }
        for (int i = 0; i < filtered.length; i++) {
            logLikelihoods[i] -= peak;
            filtered[i] = Math.log(predicted[i]);
        }
        double logSum = Distributions.condition(step, filtered, logLikelihoods);
        for (int i = 0; i < filtered.length; i++) {
            filtered[i] = Exponential.of(filtered[i]);
        }
        return logSum;
    }

    private void normalize(double factor, double[] filtered, double[] rows, int row, double safePrediction) {
        int states = filtered.length;
        double extra = added;
        for (int i = 0; i < states; i++) {
            double probability = (filtered[i] * factor + DROP) - DROP + extra;
            double prediction = predicted[i];
            filtered[i] = probability;
            rows[row + i] = probability;
            rows[row + states + i] = prediction;
            if (prediction < safePrediction) {
                doubtful = true;
            }
        }
    }
}
