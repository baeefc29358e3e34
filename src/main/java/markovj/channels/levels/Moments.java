package markovj.channels.levels;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.dsp.Vectors;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** For each history, the expected sums of products of w = (1, x(t), x(t - 1), ...), and the M-step that they give. */
final class Moments {
    /** In a trace scaled to a range of 1. It lets a trace with no noise be fitted. */
    private static final double LEAST_VARIANCE = 1e-8;

    /** No level is quieter than this share of the pooled variance. */
    private static final double LEAST_SHARE = 0.25;

    /** A variance of its own must be earned against so many samples' worth of the pooled one. */
    private static final double PRIOR_SAMPLES = 10;

    private static final double MAX_TRANSIT = 0.3;

    /** A coefficient is drawn to its old value by this share of its own weight, and by the least pull besides. */
    private static final double RIDGE = 1e-9;

    private static final double LEAST_PULL = 1e-3;

    private final StateSpace space;
    private final int width;
    private final double[][] sums;
    private double inTransit;

    /** A response, and what must be added to the baseline to go with it. */
    record Estimate(Response response, double offset) {}

    Moments(StateSpace space, int order) {
        this.space = space;
        width = order + 2;
        sums = new double[space.histories.length][width * width];
    }

    /** Sets {@code products} to those of the sample at {@code t}, for {@link #add}. */
    void products(double[] x, int t, double[] products) {
        for (int i = 0; i < width; i++) {
            double first = i == 0 ? 1 : x[t + 1 - i];
            products[i * width] = first;
            for (int j = 1; j < width; j++) {
                products[i * width + j] = first * x[t + 1 - j];
            }
        }
    }

    double[] newProducts() {
        return new double[width * width];
    }

    void add(int history, double weight, double[] products) {
        Vectors.addScaled(sums[history], weight, products);
    }

    void addTransit(double weight) {
        inTransit += weight;
    }

    void add(Moments other) {
        for (int history = 0; history < sums.length; history++) {
            Vectors.add(sums[history], other.sums[history]);
        }
        inTransit += other.inTransit;
    }

    /** The expected samples at each level. */
    double[] occupancy() {
        double[] samples = new double[space.lumping.levels()];
        for (int history = 0; history < sums.length; history++) {
            samples[space.histories[history][0]] += sums[history][0];
        }
        return samples;
    }

    /** The M-step. Levels that are not free keep their proportions, and their variances lie on a line. */
    Estimate estimate(Response old, boolean freeLevels) {
        int order = width - 2;
        double[] solution = regress(old);
        double constant = solution[0];
        double[] feedback = Arrays.copyOfRange(solution, 1, 1 + order);
        double[] taps = Arrays.copyOfRange(solution, 1 + order, solution.length);
        double leak = 1 - Vectors.sum(feedback);
        double gain = Vectors.sum(taps) / leak;
        if (!(leak > 0 && gain > 0)) {
            return new Estimate(old, 0);
        }
        Response fitted = old.withAmplitudes(Arrays.stream(old.amplitudes)
                        .map(amplitude -> amplitude * gain)
                        .toArray())
                .withFilter(feedback, Arrays.stream(taps).map(tap -> tap / gain).toArray());
        Response levelled = freeLevels ? fitted.withAmplitudes(freeAmplitudes(fitted, constant)) : fitted;
        return new Estimate(withFittedNoise(levelled, constant, freeLevels), constant / leak);
    }

    /** Weighted least squares for a constant, the feedback and the taps, in that order. */
    private double[] regress(Response old) {
        int order = width - 2;
        int size = 1 + order + space.memory;
        double[][] normal = new double[size][size];
        double[] right = new double[size];
        // Each regressor is a factor times an entry of w.
        int[] entry = IntStream.range(0, size)
                .map(i -> i >= 1 && i <= order ? i + 1 : 0)
                .toArray();
        for (int index = 0; index < sums.length; index++) {
            int[] history = space.histories[index];
            double weight = 1 / old.variance(history);
            double[] factor = new double[size];
            Arrays.setAll(factor, i -> i <= order ? 1 : old.amplitudes[history[i - order - 1]]);
            for (int i = 0; i < size; i++) {
                right[i] += weight * factor[i] * sums[index][entry[i] * width + 1];
                for (int j = 0; j < size; j++) {
                    normal[i][j] += weight * factor[i] * factor[j] * sums[index][entry[i] * width + entry[j]];
                }
            }
        }
        double[] before = new double[size];
        System.arraycopy(old.feedback, 0, before, 1, order);
        System.arraycopy(old.taps, 0, before, 1 + order, space.memory);
        return solve(normal, right, before);
    }

    /** Weighted least squares for each level's amplitude but the first, given the filter. */
    private double[] freeAmplitudes(Response old, double constant) {
        int levels = old.amplitudes.length;
        double[][] normal = new double[levels][levels];
        double[] right = new double[levels];
        double[] whitening = whitening(old, constant);
        for (int index = 0; index < sums.length; index++) {
            int[] history = space.histories[index];
            double weight = 1 / old.variance(history);
            double total = Vectors.dot(whitening, sums[index]);
            for (int i = 0; i < history.length; i++) {
                right[history[i]] += history[i] == 0 ? 0 : weight * old.taps[i] * total;
                for (int j = 0; j < history.length; j++) {
                    boolean free = history[i] > 0 && history[j] > 0;
                    normal[history[i]][history[j]] += free ? weight * old.taps[i] * old.taps[j] * sums[index][0] : 0;
                }
            }
        }
        return solve(normal, right, old.amplitudes);
    }

    /** Steady histories give each level's variance, and those with one step give what it adds at its age. */
    private Response withFittedNoise(Response old, double constant, boolean freeLevels) {
        double[] samples = new double[old.amplitudes.length];
        double[] squares = new double[samples.length];
        for (int index = 0; index < sums.length; index++) {
            int[] history = space.histories[index];
            if (changes(history).length == 0) {
                samples[history[0]] = sums[index][0];
                squares[history[0]] = squaredError(old, constant, index);
            }
        }
        double[] variances = variances(samples, squares, freeLevels);
        double[] excess = new double[old.jitter.length];
        double[] jumps = new double[excess.length];
        for (int index = 0; index < sums.length; index++) {
            int[] history = space.histories[index];
            int[] ages = changes(history);
            if (ages.length == 1) {
                double jump = old.amplitudes[history[ages[0]]] - old.amplitudes[history[ages[0] + 1]];
                excess[ages[0]] += squaredError(old, constant, index) - sums[index][0] * variances[history[0]];
                jumps[ages[0]] += sums[index][0] * jump * jump;
            }
        }
        Arrays.setAll(excess, age -> jumps[age] > 0 ? Math.max(0, excess[age] / jumps[age]) : 0);
        double transit = Math.min(MAX_TRANSIT, inTransit / (inTransit + Vectors.sum(samples) + 1));
        return old.withNoise(variances, excess, transit);
    }

    private static double[] variances(double[] samples, double[] squares, boolean freeLevels) {
        double total = Vectors.sum(samples) + Double.MIN_NORMAL;
        double pooled = Math.max(LEAST_VARIANCE, Vectors.sum(squares) / total);
        double centre = IntStream.range(0, samples.length)
                .mapToDouble(level -> level * samples[level] / total)
                .sum();
        double rise = 0;
        double run = PRIOR_SAMPLES;
        for (int level = 0; level < samples.length; level++) {
            rise += (level - centre) * (squares[level] - samples[level] * pooled);
            run += (level - centre) * (level - centre) * samples[level];
        }
        double[] variances = new double[samples.length];
        for (int level = 0; level < samples.length; level++) {
            double own = (squares[level] + PRIOR_SAMPLES * pooled) / (samples[level] + PRIOR_SAMPLES);
            variances[level] =
                    Math.max(LEAST_SHARE * pooled, freeLevels ? own : pooled + rise / run * (level - centre));
        }
        return variances;
    }

    private double squaredError(Response response, double constant, int index) {
        double[] error = whitening(response, constant + response.mean(space.histories[index]));
        double total = 0;
        for (int i = 0; i < width * width; i++) {
            total += error[i / width] * error[i % width] * sums[index][i];
        }
        return total;
    }

    /** The weights of w that give x(t) less its prediction from earlier samples, less a mean. */
    private double[] whitening(Response response, double mean) {
        double[] weights = new double[width];
        Arrays.setAll(weights, i -> i == 0 ? -mean : i == 1 ? 1 : -response.feedback[i - 2]);
        return weights;
    }

    /** The ages at which a history steps. */
    private static int[] changes(int[] history) {
        return IntStream.range(0, history.length - 1)
                .filter(age -> history[age] != history[age + 1])
                .toArray();
    }

    /** What the data do not determine stays as it was. */
    private static double[] solve(double[][] normal, double[] right, double[] before) {
        for (int i = 0; i < right.length; i++) {
            double ridge = RIDGE * normal[i][i] + LEAST_PULL;
            normal[i][i] += ridge;
            right[i] += ridge * before[i];
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(normal), 0)
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray();
    }
}
