package markovj.hmm.emission;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * A vector autoregression in each state: y(t) = c + B(1) y(t - 1) + ... + B(p) y(t - p) + Gaussian noise. A step counts
 * as missing unless it and the p before it are complete, so the first p of a sequence always do.
 */
public final class Autoregressive implements Emissions<Autoregressive> {
    private final int order;
    /** Indexed {@code [state][dimension][regressor]}: c, then each lag's coefficients. */
    private final double[][][] coefficients;

    private final Covariance[] noise;
    private final double[] floors;
    private final Spread spread;
    /** Regressors are summed about this, so that a large offset costs no precision. */
    private final double[] centre;

    /**
     * Takes coefficients {@code [state][dimension][1 + p * dimensions]}, a row being its entry of c and then its rows
     * of B(1) to B(p); and noise covariances {@code [state][dimension][dimension]}.
     */
    public Autoregressive(double[][][] coefficients, double[][][] covariances) {
        int dimensions = coefficients.length == 0 ? 0 : coefficients[0].length;
        if (dimensions == 0 || coefficients[0][0].length % dimensions != 1 % dimensions) {
            throw new IllegalArgumentException("A row needs an intercept, and a coefficient per lag and dimension");
        }
        order = (coefficients[0][0].length - 1) / dimensions;
        this.coefficients = Arrays.stream(coefficients)
                .map(rows ->
                        Parameters.checked(rows, dimensions, 1 + order * dimensions, "The coefficients", v -> true))
                .toArray(double[][][]::new);
        noise = Covariance.of(covariances, coefficients.length, dimensions);
        floors = Covariance.defaultFloors(noise);
        spread = Spread.FREE;
        centre = new double[dimensions];
        Arrays.setAll(centre, this::restingLevel);
    }

    private Autoregressive(
            Autoregressive like, double[][][] coefficients, Covariance[] noise, double[] floors, Spread spread) {
        order = like.order;
        centre = like.centre;
        this.coefficients = coefficients;
        this.noise = noise;
        this.floors = Parameters.floors(floors, centre.length);
        this.spread = spread;
    }

    /** One state of the given order that fits all the data. */
    public static Autoregressive pooled(List<Observations> sequences, int order) {
        Gaussian white = Gaussian.pooled(sequences);
        double[][][] coefficients = new double[1][white.dimensions()][1 + order * white.dimensions()];
        for (int dimension = 0; dimension < white.dimensions(); dimension++) {
            coefficients[0][dimension][0] = white.mean(0, dimension);
        }
        return Estimates.fitted(
                new Autoregressive(coefficients, new double[][][] {Covariance.diagonal(white)}), sequences);
    }

    public Autoregressive withSpread(Spread rule) {
        return new Autoregressive(this, coefficients, noise, floors, rule);
    }

    /** Sets the least noise variance that training gives each dimension. */
    public Autoregressive withVarianceFloors(double... least) {
        return new Autoregressive(this, coefficients, noise, least, spread);
    }

    public int order() {
        return order;
    }

    /** A copy of one state's coefficients, laid out as the constructor takes them. */
    public double[][] coefficients(int state) {
        return Parameters.copy(coefficients[state]);
    }

    /** The covariance of the noise. */
    public double covariance(int state, int first, int second) {
        return noise[state].get(first, second);
    }

    @Override
    public int states() {
        return noise.length;
    }

    @Override
    public int dimensions() {
        return centre.length;
    }

    @Override
    public void logLikelihoods(Observations observations, int step, double[] into) {
        double[] terms = new double[regressors() + dimensions()];
        double[] residuals = new double[dimensions()];
        boolean complete = gather(observations, step, terms);
        for (int state = 0; state < noise.length; state++) {
            into[state] = complete ? noise[state].logDensity(residuals(state, terms, residuals)) : 0;
        }
    }

    /** The products, row by row, of the centred regressors followed by the residuals of the current coefficients. */
    @Override
    public double[][] emptySums() {
        int size = regressors() + dimensions();
        return new double[states()][size * size];
    }

    @Override
    public void accumulate(Observations observations, int step, double[] weights, double[][] sums) {
        int size = regressors() + dimensions();
        double[] terms = new double[size];
        if (!gather(observations, step, terms)) {
            return;
        }
        double[] centred = terms.clone();
        for (int k = 1; k < regressors(); k++) {
            centred[k] -= centre[(k - 1) % centre.length];
        }
        double[] residuals = new double[dimensions()];
        for (int state = 0; state < noise.length; state++) {
            System.arraycopy(residuals(state, terms, residuals), 0, centred, regressors(), residuals.length);
            for (int row = 0; row < size && weights[state] > 0; row++) {
                double weighted = weights[state] * centred[row];
                for (int column = 0; column <= row; column++) {
                    sums[state][row * size + column] += weighted * centred[column];
                }
            }
        }
    }

    @Override
    public Autoregressive estimate(double[][] sums) {
        double[][][] updated = new double[states()][][];
        double[][][] scatters = new double[states()][dimensions()][dimensions()];
        double[] weights = new double[states()];
        for (int state = 0; state < states(); state++) {
            updated[state] = coefficients(state);
            if (sums[state][0] > Estimates.LEAST_WEIGHT
                    && Arrays.stream(sums[state]).allMatch(Double::isFinite)) {
                weights[state] = sums[state][0];
                scatters[state] = regress(sums[state], updated[state]);
            }
        }
        return new Autoregressive(
                this, updated, Covariance.estimate(noise, weights, scatters, floors, spread), floors, spread);
    }

    @Override
    public Autoregressive select(int... states) {
        return new Autoregressive(
                this, Parameters.select(coefficients, states), Parameters.select(noise, states), floors, spread);
    }

    /** Values before the first step are taken as zero. */
    @Override
    public void draw(int state, double[][] rows, int step, RandomGenerator random) {
        for (int dimension = 0; dimension < dimensions(); dimension++) {
            double[] row = coefficients[state][dimension];
            rows[step][dimension] = row[0];
            for (int k = 0; k < Math.min(order, step) * dimensions(); k++) {
                rows[step][dimension] += row[1 + k] * rows[step - 1 - k / dimensions()][k % dimensions()];
            }
        }
        noise[state].addNoise(rows[step], random);
    }

    @Override
    public int freeParameters() {
        return states() * dimensions() * regressors() + spread.count(states()) * dimensions() * (dimensions() + 1) / 2;
    }

    private int regressors() {
        return 1 + order * centre.length;
    }

    /** Roughly where a dimension of the first state settles, from its own lags alone. */
    private double restingLevel(int dimension) {
        double[] row = coefficients[0][dimension];
        double feedback = IntStream.range(0, order)
                .mapToDouble(lag -> row[1 + lag * centre.length + dimension])
                .sum();
        return Math.abs(feedback) < 1 ? row[0] / (1 - feedback) : 0;
    }

    /** Fills in 1, the lagged values and the present ones, and says whether all are there. */
    private boolean gather(Observations observations, int step, double[] terms) {
        terms[0] = 1;
        for (int lag = 0; lag <= order; lag++) {
            int first = lag == 0 ? regressors() : 1 + (lag - 1) * centre.length;
            for (int dimension = 0; dimension < centre.length; dimension++) {
                terms[first + dimension] = lag > step ? Double.NaN : observations.value(step - lag, dimension);
                if (Double.isNaN(terms[first + dimension])) {
                    return false;
                }
            }
        }
        return true;
    }

    private double[] residuals(int state, double[] terms, double[] into) {
        for (int dimension = 0; dimension < into.length; dimension++) {
            double[] row = coefficients[state][dimension];
            double residual = terms[row.length + dimension];
            for (int k = 0; k < row.length; k++) {
                residual -= row[k] * terms[k];
            }
            into[dimension] = residual;
        }
        return into;
    }

    /**
     * Corrects the coefficients by least squares on their residuals, and returns the scatter that is left. Directions
     * that the data do not determine keep their values.
     */
    private double[][] regress(double[] sums, double[][] rows) {
        int count = regressors();
        int size = count + dimensions();
        double[] scales = new double[size];
        Arrays.setAll(scales, k -> k < count && sums[k * size + k] > 0 ? 1 / Math.sqrt(sums[k * size + k]) : 1);
        RealMatrix products = MatrixUtils.createRealMatrix(size, size);
        for (int k = 0; k < sums.length; k++) {
            int row = Math.max(k / size, k % size);
            int column = Math.min(k / size, k % size);
            products.setEntry(k / size, k % size, sums[row * size + column] * scales[row] * scales[column]);
        }
        RealMatrix cross = products.getSubMatrix(0, count - 1, count, size - 1);
        RealMatrix change = new SingularValueDecomposition(products.getSubMatrix(0, count - 1, 0, count - 1))
                .getSolver()
                .solve(cross);
        for (int dimension = 0; dimension < rows.length; dimension++) {
            for (int k = 0; k < count; k++) {
                double step = change.getEntry(k, dimension) * scales[k];
                rows[dimension][k] += step;
                rows[dimension][0] -= k == 0 ? 0 : step * centre[(k - 1) % centre.length];
            }
        }
        return products.getSubMatrix(count, size - 1, count, size - 1)
                .subtract(cross.transpose().multiply(change))
                .getData();
    }
}
