package markovj.traces;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A path of states with a known truth, and traces that follow it. */
final class Simulated {
    private final Random random;
    private final int[] path;

    Simulated(long seed, int samples, int states, double leaving) {
        random = new Random(seed);
        path = new int[samples];
        for (int i = 1; i < samples; i++) {
            boolean leaves = states > 1 && random.nextDouble() < leaving;
            path[i] = leaves ? (path[i - 1] + 1 + random.nextInt(states - 1)) % states : path[i - 1];
        }
    }

    Random random() {
        return random;
    }

    double[] byState(IntToDoubleFunction draw) {
        return Arrays.stream(path).mapToDouble(draw).toArray();
    }

    double[] levels(double noise, double... levels) {
        return byState(state -> levels[state] + noise * random.nextGaussian());
    }

    double accuracy(TraceFit fit) {
        int[] found = fit.path();
        return IntStream.range(0, path.length).filter(i -> found[i] == path[i]).count() / (double) path.length;
    }
}
