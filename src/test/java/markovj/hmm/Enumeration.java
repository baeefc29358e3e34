package markovj.hmm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Every path of a small model with its probability: the truth that the algorithms are held to. */
final class Enumeration {
    private final List<int[]> paths = new ArrayList<>();
    private final Chain chain;
    private final double[][] logLikelihoods;
    private final double[] posteriors;
    private final double logLikelihood;

    Enumeration(Chain chain, double[][] logLikelihoods) {
        this.chain = chain;
        this.logLikelihoods = logLikelihoods;
        for (int code = 0; code < Math.pow(chain.states(), logLikelihoods.length); code++) {
            int[] path = new int[logLikelihoods.length];
            for (int step = 0, rest = code; step < path.length; step++, rest /= chain.states()) {
                path[step] = rest % chain.states();
            }
            if (logJoint(path) > Double.NEGATIVE_INFINITY) {
                paths.add(path);
            }
        }
        paths.sort(Comparator.comparingDouble(path -> -logJoint(path)));
        double peak = paths.isEmpty() ? 0 : logJoint(paths.get(0));
        logLikelihood = peak
                + Math.log(paths.stream()
                        .mapToDouble(path -> Math.exp(logJoint(path) - peak))
                        .sum());
        posteriors = paths.stream().mapToDouble(this::posterior).toArray();
    }

    double logJoint(int[] path) {
        double sum = Math.log(chain.initial()[path[0]]);
        for (int step = 0; step < path.length; step++) {
            sum += logLikelihoods[step][path[step]];
            if (step > 0) {
                sum += Math.log(chain.transitions().probability(step - 1, path[step - 1], path[step]));
            }
        }
        return sum;
    }

    double posterior(int[] path) {
        return Math.exp(logJoint(path) - logLikelihood);
    }

    double logLikelihood() {
        return logLikelihood;
    }

    double posteriorMean(ToDoubleFunction<int[]> statistic) {
        double mean = 0;
        for (int i = 0; i < posteriors.length; i++) {
            mean += posteriors[i] * statistic.applyAsDouble(paths.get(i));
        }
        return mean;
    }

    /** The paths that are possible, best first. */
    List<int[]> paths() {
        return paths;
    }
}
