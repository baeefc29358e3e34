package markovj.hmm;

/**
 * The likelihood of a sequence and the posteriors of its states. The forward pass keeps normalised probabilities. The
 * backward pass corrects each by the ratio of the next step's posterior to its prediction, so it needs no likelihoods.
 */
public final class ForwardBackward {
    /** Below this, a step's sum has lost states to underflow and is taken again in logarithms. */
    private static final double SAFE_SUM = 1e-100;

    private ForwardBackward() {}

    /** log p(observations), which is minus infinity if no path can produce them. */
    public static double logLikelihood(Chain chain, Evidence evidence) {
        return filter(chain, evidence, new double[1][chain.states()]);
    }

    /** Hands every posterior to the visitor and returns log p(observations). */
    public static double smooth(Chain chain, Evidence evidence, PosteriorVisitor visitor) {
        int steps = evidence.steps();
        if (steps == 0) {
            return 0;
        }
        double[][] filtered = new double[steps][chain.states()];
        double logLikelihood = filter(chain, evidence, filtered);
        if (logLikelihood == Double.NEGATIVE_INFINITY) {
            throw new IllegalArgumentException("No path of the chain can produce the observations");
        }
        double[] posterior = filtered[steps - 1];
        double[] onward = new double[chain.states()];
        visitor.state(steps - 1, posterior);
        for (int step = steps - 2; step >= 0; step--) {
            chain.transitions().forward(step, filtered[step], onward);
            for (int i = 0; i < onward.length; i++) {
                onward[i] = posterior[i] / Math.max(onward[i], Double.MIN_NORMAL);
            }
            visitor.transition(step, filtered[step], onward);
            chain.transitions().backward(step, onward, posterior);
            for (int i = 0; i < posterior.length; i++) {
                posterior[i] *= filtered[step][i];
            }
            visitor.state(step, posterior);
        }
        return logLikelihood;
    }

    /** Writes the filtered distributions into the rows of {@code filtered} in turn, starting over when they run out. */
    private static double filter(Chain chain, Evidence evidence, double[][] filtered) {
        double[] predicted = chain.initial();
        double[] logLikelihoods = new double[chain.states()];
        double total = 0;
        for (int step = 0; step < evidence.steps() && total > Double.NEGATIVE_INFINITY; step++) {
            if (step > 0) {
                chain.transitions().forward(step - 1, filtered[(step - 1) % filtered.length], predicted);
            }
            evidence.logLikelihoods(step, logLikelihoods);
            total += condition(predicted, logLikelihoods, filtered[step % filtered.length]);
        }
        return total;
    }

    /** Bayes' rule for one step. Returns the logarithm of the observation's predicted probability. */
    private static double condition(double[] predicted, double[] logLikelihoods, double[] filtered) {
        double peak = logLikelihoods[Distributions.argMax(logLikelihoods)];
        double sum = 0;
        for (int i = 0; i < filtered.length; i++) {
            filtered[i] = predicted[i] * Math.exp(logLikelihoods[i] - peak);
            sum += filtered[i];
        }
        if (!(sum > SAFE_SUM)) {
            for (int i = 0; i < filtered.length; i++) {
                filtered[i] = Math.log(predicted[i]) + logLikelihoods[i];
            }
            peak = filtered[Distributions.argMax(filtered)];
            if (peak == Double.NEGATIVE_INFINITY) {
                return peak;
            }
            sum = 0;
            for (int i = 0; i < filtered.length; i++) {
                filtered[i] = Math.exp(filtered[i] - peak);
                sum += filtered[i];
            }
        }
        Distributions.scale(filtered, 1 / sum);
        return peak + Math.log(sum);
    }
}
