package markovj.hmm.emission;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Gaussian emissions whose dimensions are independent within a state. Tables are {@code [state][dimension]}. */
public final class Gaussian implements Emissions<Gaussian> {
    /** The weight, and the first two moments about the current mean, which keeps their precision at any offset. */
    private static final int SUMS = 3;

    private final double[][] means;
    private final double[][] variances;
    private final double[] floors;
    private final Spread spread;
    private final boolean fixedMeans;

    // Indexed [dimension][state], so that the inner loop runs over the states.
    private final double[][] centres;
    private final double[][] inverseDeviations;
    private final double[][] logPeaks;

    /** No variance will be estimated below 1e-8 of the smallest given for its dimension. */
    public Gaussian(double[][] means, double[][] variances) {
        this(means, variances, defaultFloors(variances), Spread.FREE, false);
    }

    private Gaussian(double[][] means, double[][] variances, double[] floors, Spread spread, boolean fixedMeans) {
        this.means = Parameters.checked(means, "The means", value -> true);
        this.variances = Parameters.checked(variances, means.length, means[0].length, "The variances", v -> v > 0);
        this.floors = Parameters.floors(floors, means[0].length);
        this.spread = spread;
        this.fixedMeans = fixedMeans;
        centres = Parameters.transposed(means);
        inverseDeviations = Parameters.map(Parameters.transposed(variances), variance -> 1 / Math.sqrt(variance));
        logPeaks = Parameters.map(inverseDeviations, inverse -> Math.log(inverse) - Parameters.LOG_TWO_PI / 2);
    }

    /** One state that fits all the data. A dimension that never varies gets a variance of 1. */
    public static Gaussian pooled(List<Observations> sequences) {
        double[][] ones = Parameters.filled(1, Parameters.dimensions(sequences), 1);
        Gaussian rough = Estimates.fitted(new Gaussian(Parameters.map(ones, one -> 0), ones), sequences);
        double[] least = Parameters.map(ones, one -> Double.MIN_NORMAL)[0];
        Gaussian fit = Estimates.fitted(rough.withVarianceFloors(least), sequences);
        double[] variances = fit.variances[0].clone();
        Arrays.setAll(variances, i -> variances[i] > Math.max(least[i], rounding(fit.mean(0, i))) ? variances[i] : 1);
        return new Gaussian(fit.means, new double[][] {variances});
    }

    public Gaussian withSpread(Spread rule) {
        return new Gaussian(means, variances, floors, rule, fixedMeans);
    }

    /** Makes training leave the means as they are. */
    public Gaussian withFixedMeans() {
        return new Gaussian(means, variances, floors, spread, true);
    }

    /** Sets the least variance that training gives each dimension, such as that of the data's rounding. */
    public Gaussian withVarianceFloors(double... least) {
        return new Gaussian(means, variances, least, spread, fixedMeans);
    }

    public double mean(int state, int dimension) {
        return means[state][dimension];
    }

    public double variance(int state, int dimension) {
        return variances[state][dimension];
    }

    @Override
    public int states() {
        return means.length;
    }

    @Override
    public int dimensions() {
        return centres.length;
    }

    @Override
    public void logLikelihoods(Observations observations, int step, double[] into) {
        for (int dimension = 0; dimension < centres.length; dimension++) {
            double value = observations.value(step, dimension);
            if (Double.isNaN(value)) {
                Arrays.fill(into, 0, dimension == 0 ? into.length : 0, 0);
                continue;
            }
            double[] centre = centres[dimension];
            double[] inverse = inverseDeviations[dimension];
            double[] logPeak = logPeaks[dimension];
            for (int state = 0; state < centre.length; state++) {
                double distance = (value - centre[state]) * inverse[state];
                double square = distance * distance;
                double term = logPeak[state]
                        - 0.5 * (square < Parameters.LARGEST_SQUARE ? square : Parameters.LARGEST_SQUARE);
                into[state] = dimension == 0 ? term : into[state] + term;
            }
        }
    }

    @Override
    public double[][] emptySums() {
        return new double[states()][SUMS * dimensions()];
    }

    @Override
    public void accumulate(Observations observations, int step, double[] weights, double[][] sums) {
        for (int state = 0; state < sums.length; state++) {
            accumulate(observations, step, state, weights[state], sums[state], 0);
        }
    }

    /** Adds a step to one state's sums, which begin at {@code first}. */
    void accumulate(Observations observations, int step, int state, double weight, double[] sums, int first) {
        double[] mean = means[state];
        for (int dimension = 0; dimension < mean.length; dimension++) {
            double offset = observations.value(step, dimension) - mean[dimension];
            if (!Double.isNaN(offset)) {
                sums[first + SUMS * dimension] += weight;
                sums[first + SUMS * dimension + 1] += weight * offset;
                sums[first + SUMS * dimension + 2] += weight * offset * offset;
            }
        }
    }

    @Override
    public Gaussian estimate(double[][] sums) {
        double[][] newMeans = Parameters.copy(means);
        double[][] newVariances = Parameters.copy(variances);
        for (int dimension = 0; dimension < dimensions(); dimension++) {
            double allWeight = 0;
            double allScatter = 0;
            for (int state = 0; state < states(); state++) {
                double weight = sums[state][SUMS * dimension];
                double shift = fixedMeans ? 0 : sums[state][SUMS * dimension + 1] / weight;
                double scatter = sums[state][SUMS * dimension + 2] - weight * shift * shift;
                if (weight > Estimates.LEAST_WEIGHT && Double.isFinite(scatter)) {
                    newMeans[state][dimension] += shift;
                    newVariances[state][dimension] = floored(scatter / weight, state, dimension);
                    allWeight += weight;
                    allScatter += scatter;
                }
            }
            for (int state = 0; spread == Spread.TIED && allWeight > 0 && state < states(); state++) {
                newVariances[state][dimension] = floored(allScatter / allWeight, 0, dimension);
            }
        }
        return new Gaussian(newMeans, spread == Spread.FIXED ? variances : newVariances, floors, spread, fixedMeans);
    }

    @Override
    public Gaussian select(int... states) {
        return new Gaussian(
                Parameters.select(means, states), Parameters.select(variances, states), floors, spread, fixedMeans);
    }

    @Override
    public void draw(int state, double[][] rows, int step, RandomGenerator random) {
        Arrays.setAll(rows[step], i -> means[state][i] + random.nextGaussian() * Math.sqrt(variances[state][i]));
    }

    @Override
    public int freeParameters() {
        return dimensions() * ((fixedMeans ? 0 : states()) + spread.count(states()));
    }

    /** The same constraints with other parameters. */
    Gaussian with(double[][] newMeans, double[][] newVariances) {
        return new Gaussian(newMeans, newVariances, floors, spread, fixedMeans);
    }

    /** A variance that starts below its floor is not forced up, which would lower the likelihood. */
    private double floored(double variance, int state, int dimension) {
        return Math.max(variance, Math.min(floors[dimension], variances[state][dimension]));
    }

    /** The variance that rounding alone can give to a constant. */
    private static double rounding(double mean) {
        return Math.ulp(mean) * Math.ulp(mean);
    }

    private static double[] defaultFloors(double[][] variances) {
        return Arrays.stream(Parameters.transposed(Parameters.rectangular(variances, "The variances")))
                .mapToDouble(all -> Arrays.stream(all).min().orElseThrow() * Parameters.VARIANCE_FLOOR)
                .map(floor -> Math.max(floor, Double.MIN_NORMAL))
                .toArray();
    }
}
