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

    Enumeration(Chain chain, double[][] logLikelihoods) {
        this.chain = chain;
        this.logLikelihoods = logLikelihoods;
        for (int code = 0; code < Math.pow(chain.states(), logLikelihoods.length); code++) {
            int[] path = new int[logLikelihoods.length];
            for (int step = 0, rest = code; step < path.length; step++, rest /= chain.states()) {
                path[step] = rest % chain.states();
            }
            paths.add(path);
        }
    }

    double joint(int[] path) {
        double probability = chain.initial()[path[0]];
        for (int step = 0; step < path.length; step++) {
            probability *= Math.exp(logLikelihoods[step][path[step]]);
            if (step > 0) {
                probability *= chain.transitions().probability(step - 1, path[step - 1], path[step]);
            }
        }
        return probability;
    }

    double likelihood() {
        return paths.stream().mapToDouble(this::joint).sum();
    }

    double posteriorMean(ToDoubleFunction<int[]> statistic) {
        return paths.stream()
                        .mapToDouble(path -> joint(path) * statistic.applyAsDouble(path))
                        .sum()
                / likelihood();
    }

    int[] best() {
        return paths.stream().max(Comparator.comparingDouble(this::joint)).orElseThrow();
    }
}
