package markovj.hmm.emission;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Gaussian emissions with a full covariance in each state. A step with some values missing counts with the marginal
 * density of the rest, which is exact but slower.
 */
public final class FullGaussian implements Emissions<FullGaussian> {
    /** Steps with holes make the fit to all the data iterative. It is only a start, so a few updates do. */
    private static final int POOLING_UPDATES = 2;

    private final double[][] means;
    private final Covariance[] covariances;
    private final double[] floors;
    private final Spread spread;
    private final boolean fixedMeans;

    /**
     * Takes means {@code [state][dimension]} and covariances {@code [state][dimension][dimension]}. No variance will be
     * estimated below 1e-8 of the smallest given for its dimension.
     */
    public FullGaussian(double[][] means, double[][][] covariances) {
        this.means = Parameters.checked(means, "The means", value -> true);
        this.covariances = Covariance.of(covariances, means.length, means[0].length);
        floors = Covariance.defaultFloors(this.covariances);
        spread = Spread.FREE;
        fixedMeans = false;
    }

    private FullGaussian(
            double[][] means, Covariance[] covariances, double[] floors, Spread spread, boolean fixedMeans) {
        this.means = means;
        this.covariances = covariances;
        this.floors = Parameters.floors(floors, means[0].length);
        this.spread = spread;
        this.fixedMeans = fixedMeans;
    }

    /** One state that fits all the data. */
    public static FullGaussian pooled(List<Observations> sequences) {
        Gaussian independent = Gaussian.pooled(sequences);
        double[][] means = new double[1][independent.dimensions()];
        Arrays.setAll(means[0], dimension -> independent.mean(0, dimension));
        FullGaussian fit = new FullGaussian(means, new double[][][] {Covariance.diagonal(independent)});
        for (int update = 0; update < POOLING_UPDATES; update++) {
            fit = Estimates.fitted(fit, sequences);
        }
        return fit;
    }

    public FullGaussian withSpread(Spread rule) {
        return new FullGaussian(means, covariances, floors, rule, fixedMeans);
    }

    /** Makes training leave the means as they are. */
    public FullGaussian withFixedMeans() {
        return new FullGaussian(means, covariances, floors, spread, true);
    }

    /** Sets the least variance that training gives each dimension, and so each direction. */
    public FullGaussian withVarianceFloors(double... least) {
        return new FullGaussian(means, covariances, least, spread, fixedMeans);
    }

    public double mean(int state, int dimension) {
        return means[state][dimension];
    }

    public double covariance(int state, int first, int second) {
        return covariances[state].get(first, second);
    }

    @Override
    public int states() {
        return means.length;
    }

    @Override
    public int dimensions() {
        return floors.length;
    }

    @Override
    public void logLikelihoods(Observations observations, int step, double[] into) {
        double[] offsets = new double[dimensions()];
        for (int state = 0; state < means.length; state++) {
            int known = subtractMean(observations, step, state, offsets);
            if (known == offsets.length) {
                into[state] = covariances[state].logDensity(offsets);
            } else if (known == 0) {
                into[state] = 0;
            } else {
                int[] present = present(offsets);
                into[state] = covariances[state].marginal(present).logDensity(pick(offsets, present));
            }
        }
    }

    /** The weight, the offsets from the current mean, then their products row by row. */
    @Override
    public double[][] emptySums() {
        return new double[states()][1 + dimensions() * (1 + dimensions())];
    }

    @Override
    public void accumulate(Observations observations, int step, double[] weights, double[][] sums) {
        int size = dimensions();
        double[] offsets = new double[size];
        for (int state = 0; state < means.length; state++) {
            int known = weights[state] > 0 ? subtractMean(observations, step, state, offsets) : 0;
            if (known == 0) {
                continue;
            }
            double[] own = sums[state];
            if (known < size) {
                impute(covariances[state], offsets, weights[state], own);
            }
            own[0] += weights[state];
            for (int row = 0; row < size; row++) {
                double weighted = weights[state] * offsets[row];
                own[1 + row] += weighted;
                for (int column = 0; column <= row; column++) {
                    own[product(row, column)] += weighted * offsets[column];
                }
            }
        }
    }

    @Override
    public FullGaussian estimate(double[][] sums) {
        int size = dimensions();
        double[][] newMeans = Parameters.copy(means);
        double[] weights = new double[states()];
        double[][][] scatters = new double[states()][size][size];
        for (int state = 0; state < states(); state++) {
            double[] own = sums[state];
            if (own[0] > Estimates.LEAST_WEIGHT && Arrays.stream(own).allMatch(Double::isFinite)) {
                weights[state] = own[0];
                for (int row = 0; row < size; row++) {
                    double shift = fixedMeans ? 0 : own[1 + row] / own[0];
                    newMeans[state][row] += shift;
                    for (int column = 0; column <= row; column++) {
                        scatters[state][row][column] = own[product(row, column)] - shift * own[1 + column];
                    }
                }
            }
        }
        Covariance[] estimated = Covariance.estimate(covariances, weights, scatters, floors, spread);
        return new FullGaussian(newMeans, estimated, floors, spread, fixedMeans);
    }

    @Override
    public FullGaussian select(int... states) {
        return new FullGaussian(
                Parameters.select(means, states), Parameters.select(covariances, states), floors, spread, fixedMeans);
    }

    @Override
    public void draw(int state, double[][] rows, int step, RandomGenerator random) {
        System.arraycopy(means[state], 0, rows[step], 0, dimensions());
        covariances[state].addNoise(rows[step], random);
    }

    @Override
    public int freeParameters() {
        int size = dimensions();
        return (fixedMeans ? 0 : states() * size) + spread.count(states()) * size * (size + 1) / 2;
    }

    /** Returns how many values are present. */
    private int subtractMean(Observations observations, int step, int state, double[] offsets) {
        int known = 0;
        for (int dimension = 0; dimension < offsets.length; dimension++) {
            offsets[dimension] = observations.value(step, dimension) - means[state][dimension];
            known += Double.isNaN(offsets[dimension]) ? 0 : 1;
        }
        return known;
    }

    /** The E-step for missing values: fills in their conditional mean, and adds their conditional covariance. */
    private void impute(Covariance covariance, double[] offsets, double weight, double[] sums) {
        int[] present = present(offsets);
        int[] missing = IntStream.range(0, offsets.length)
                .filter(i -> Double.isNaN(offsets[i]))
                .toArray();
        Covariance marginal = covariance.marginal(present);
        for (int row : missing) {
            double[] slopes = marginal.solve(Arrays.stream(present)
                    .mapToDouble(i -> covariance.get(row, i))
                    .toArray());
            offsets[row] = 0;
            for (int k = 0; k < present.length; k++) {
                offsets[row] += slopes[k] * offsets[present[k]];
            }
            for (int column : missing) {
                double conditional = covariance.get(row, column);
                for (int k = 0; k < present.length; k++) {
                    conditional -= slopes[k] * covariance.get(present[k], column);
                }
                sums[product(row, column)] += weight * conditional;
            }
        }
    }

    private int product(int row, int column) {
        return 1 + floors.length * (1 + row) + column;
    }

    private static int[] present(double[] offsets) {
        return IntStream.range(0, offsets.length)
                .filter(i -> !Double.isNaN(offsets[i]))
                .toArray();
    }

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }
}
