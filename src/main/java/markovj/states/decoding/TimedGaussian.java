package markovj.states.decoding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.ModelFields;
import markovj.dsp.Matrices;
import markovj.dsp.Scalars;
import markovj.dsp.Vectors;
import markovj.states.spikes.SpikeCounts;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The square roots of the counts in {@link Slots}, as Gaussian around a label's smooth mean. Unlike Poisson neurons
 * these may be bursty or regular, share noise, and be excitable for longer than a slot. All labels share the covariance
 * between units and the autoregression in time, which are shrunk towards independence.
 */
final class TimedGaussian implements Family<TimedGaussian.Whitened> {
    /** sqrt(count + 3/8) has nearly the same variance at any Poisson mean (Anscombe 1948). */
    private static final double ANSCOMBE = 0.375;

    /** The share of a unit's past that is carried from one slot to the next. */
    private static final double MEMORY = 0.7;

    /** Part of what persists is the label's own signal, so only this share of the autoregression is taken. */
    private static final double PERSISTENCE_KEPT = 0.5;

    /** For the same reason, this is the most that is kept of the covariances between units. */
    private static final double COVARIANCE_KEPT = 0.7;

    /** Every variance gains this share of the mean one, so that a nearly silent unit is not trusted. */
    private static final double VARIANCE_FLOOR = 0.1;

    private static final double LEAST_VARIANCE = 1e-6;

    /** A label's mean is shrunk as if it also had this many trials at the pooled mean. */
    private static final double PRIOR_TRIALS = 1;

    private final Slots slots;
    private final double[][] means;
    private final double[] persistence;
    /** The Cholesky factor of the covariance. */
    private final double[][] factor;

    private final int units;

    /** For each slot that a trial fills, each unit's value and then a one, which counts the trials in a sum. */
    static final class Whitened {
        private final int bins;
        private final double[] values;

        private Whitened(int bins, double[] values) {
            this.bins = bins;
            this.values = values;
        }
    }

    private TimedGaussian(Slots slots, double[][] means, double[] persistence, double[][] factor) {
        this.slots = slots;
        units = persistence.length;
        this.means = Matrices.checked(means, units);
        this.persistence = persistence;
        this.factor = factor;
    }

    static TimedGaussian learn(Slots slots, List<SpikeCounts> trials) {
        int units = trials.get(0).dimensions();
        List<double[][]> rows =
                trials.stream().map(trial -> roots(slots, trial)).toList();
        double[][] means = Matrices.of(
                slots.count(),
                units,
                (slot, unit) -> rows.stream()
                        .filter(trial -> slot < trial.length)
                        .mapToDouble(trial -> trial[slot][unit])
                        .average()
                        .orElse(0));
        double[] persistence = IntStream.range(0, units)
                .mapToDouble(unit -> persistence(rows, means, unit))
                .toArray();
        rows.forEach(trial -> toInnovations(trial, means, persistence));
        return new TimedGaussian(slots, means, persistence, covarianceFactor(rows, units));
    }

    static TimedGaussian read(String prefix, ModelFields fields) {
        return new TimedGaussian(
                fields.get(prefix + "slots", Slots.class),
                fields.get(prefix + "means", double[][].class),
                fields.get(prefix + "persistence", double[].class),
                fields.get(prefix + "cholesky", double[][].class));
    }

    @Override
    public Whitened prepare(SpikeCounts trial) {
        double[][] rows = roots(slots, trial);
        toInnovations(rows, means, persistence);
        double[] values = new double[rows.length * (units + 1)];
        for (int slot = 0, first = 0; slot < rows.length; slot++, first += units + 1) {
            for (int unit = 0; unit < units; unit++) {
                double rest = rows[slot][unit];
                for (int other = 0; other < unit; other++) {
                    rest -= factor[unit][other] * values[first + other];
                }
                values[first + unit] = rest / factor[unit][unit];
            }
            values[first + units] = 1;
        }
        return new Whitened(trial.steps(), values);
    }

    @Override
    public double[] emptySums() {
        return new double[slots.count() * (units + 1)];
    }

    @Override
    public void accumulate(Whitened trial, double[] sums) {
        Vectors.add(sums, trial.values);
    }

    /**
     * A slot's term is x . m - m . m / 2. The second part takes the place of the count, and so meets the trial's one.
     */
    @Override
    public Model<Whitened> adapt(double[] sums) {
        int width = units + 1;
        double[] weights = slots.smoothed(sums);
        for (int first = 0; first < weights.length; first += width) {
            double trials = weights[first + units] + PRIOR_TRIALS;
            weights[first + units] = 0;
            for (int at = first; at < first + units; at++) {
                weights[at] /= trials;
                weights[first + units] -= weights[at] * weights[at] / 2;
            }
        }
        return trial -> {
            double[] terms = new double[trial.bins];
            for (int slot = 0; slot * width < trial.values.length; slot++) {
                double term = 0;
                for (int at = slot * width; at < (slot + 1) * width; at++) {
                    term += weights[at] * trial.values[at];
                }
                terms[slots.end(slot) - 1] = term;
            }
            return terms;
        };
    }

    @Override
    public void write(String prefix, ModelFields fields) {
        fields.with(prefix + "slots", slots)
                .with(prefix + "means", means)
                .with(prefix + "persistence", persistence)
                .with(prefix + "cholesky", factor);
    }

    /** Indexed {@code [slot][unit]}, for the slots that the trial fills. */
    private static double[][] roots(Slots slots, SpikeCounts trial) {
        double[][] rows = new double[slots.of(trial.steps())][trial.dimensions()];
        for (int slot = 0; slot < rows.length; slot++) {
            double[] row = rows[slot];
            int end = trial.firstSpike(slots.end(slot));
            for (int spike = trial.firstSpike(slot == 0 ? 0 : slots.end(slot - 1)); spike < end; spike++) {
                row[trial.unit(spike)]++;
            }
            Arrays.setAll(row, unit -> Math.sqrt(row[unit] + ANSCOMBE));
        }
        return rows;
    }

    /** From the regression of a unit's residual on its fading past. */
    private static double persistence(List<double[][]> trials, double[][] means, int unit) {
        double product = 0;
        double square = LEAST_VARIANCE;
        for (double[][] trial : trials) {
            double past = 0;
            for (int slot = 0; slot < trial.length; slot++) {
                double residual = trial[slot][unit] - means[slot][unit];
                product += residual * past;
                square += past * past;
                past = MEMORY * past + residual;
            }
        }
        return PERSISTENCE_KEPT * Scalars.clamp(product / square, -1, 1);
    }

    private static void toInnovations(double[][] trial, double[][] means, double[] persistence) {
        for (int unit = 0; unit < persistence.length; unit++) {
            double past = 0;
            for (int slot = 0; slot < trial.length; slot++) {
                double residual = trial[slot][unit] - means[slot][unit];
                trial[slot][unit] = residual - persistence[unit] * past;
                past = MEMORY * past + residual;
            }
        }
    }

    private static double[][] covarianceFactor(List<double[][]> trials, int units) {
        List<double[]> rows = trials.stream().flatMap(Arrays::stream).toList();
        double[][] products = new double[units][units];
        for (double[] row : rows) {
            for (int unit = 0; unit < units; unit++) {
                Vectors.addScaled(products[unit], row[unit], row);
            }
        }
        double count = Math.max(1, rows.size());
        double floor = VARIANCE_FLOOR
                        * IntStream.range(0, units)
                                .mapToDouble(unit -> products[unit][unit] / count)
                                .average()
                                .orElseThrow()
                + LEAST_VARIANCE;
        double kept = COVARIANCE_KEPT * count / (count + units);
        double[][] covariance = Matrices.of(
                units, units, (i, j) -> i == j ? products[i][i] / count + floor : kept * products[i][j] / count);
        return new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance))
                .getL()
                .getData();
    }
}
