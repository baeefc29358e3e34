package markovj.traces.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.hmm.emission.Autoregressive;
import markovj.hmm.emission.Bernoulli;
import markovj.hmm.emission.Categorical;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.FullGaussian;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.emission.GaussianMixture;
import markovj.hmm.emission.Observations;
import markovj.hmm.emission.Poisson;
import markovj.hmm.emission.Spread;
import markovj.traces.Family;
import markovj.traces.TraceOptions;
import markovj.traces.samples.Noise;
import markovj.traces.samples.Traces;
import org.jspecify.annotations.Nullable;

/** Chooses a {@link Family} for some traces, checks them against it, and makes its emissions. */
public final class Families {
    public static final int MAX_SYMBOLS = 1000;

    /** The most terms in one state's covariance or regression; a step costs their square. */
    private static final int MAX_TERMS = 500;

    /** Unasked, full covariances need few columns, this many rows for each column squared, and few holes. */
    private static final int FULL_COLUMNS = 16;

    private static final int FULL_ROWS_PER_ENTRY = 50;
    private static final double FULL_HOLES = 0.005;

    /** Unasked, whole numbers are counts if their mean is below this; above it a Gaussian does as well. */
    private static final double LARGEST_MEAN_COUNT = 20;

    /** Half the mean squared difference of neighbouring counts is their mean, within this factor. */
    private static final double DISPERSION_FACTOR = 1.7;

    /** Floors, as shares of the quiet noise. A combination of columns, or of past samples, can be far quieter. */
    private static final double LEVEL_FLOOR = 0.25;

    private static final double COMBINATION_FLOOR = 1e-3;

    /** Without noise, the floor of a variance is this share of the whole column's. */
    private static final double CLEAN_FLOOR = 1e-8;

    private Families() {}

    /**
     * How to make emissions of one family.
     *
     * @param function fits one state to all the data
     * @param withSpread ties or frees the noise; null unless the family is plain levels in noise
     */
    record Pooling<E extends Emissions<E>>(
            Function<List<Observations>, E> function,
            @Nullable BiFunction<E, Spread, E> withSpread) {
        Pooling(Function<List<Observations>, E> function) {
            this(function, null);
        }
    }

    /** The family that was asked for, or for {@link Family#AUTO} the one that suits the values. */
    public static Family choose(Family asked, Traces traces) {
        if (asked != Family.AUTO) {
            return asked;
        }
        int columns = traces.columns();
        if (columns == 1 && traces.channel(0).isCategorical()) {
            return Family.CATEGORICAL;
        }
        if (IntStream.range(0, columns).allMatch(i -> traces.present(i).allMatch(v -> v == 0 || v == 1))) {
            return Family.BERNOULLI;
        }
        if (looksLikeCounts(traces)) {
            return Family.POISSON;
        }
        boolean full = columns > 1
                && columns <= FULL_COLUMNS
                && traces.rows() >= FULL_ROWS_PER_ENTRY * columns * columns
                && traces.partialRows() <= FULL_HOLES * traces.rows();
        return full ? Family.FULL_GAUSSIAN : Family.GAUSSIAN;
    }

    /** Refuses values that the family cannot have emitted. */
    public static void check(Family family, Traces traces, int symbols) {
        InputException.require(
                family != Family.CATEGORICAL || traces.columns() == 1,
                "The categorical family takes one column, not %d. Choose it with the option columns.",
                traces.columns());
        for (int column = 0; column < traces.columns(); column++) {
            InputException.require(
                    family == Family.CATEGORICAL || !traces.channel(column).isCategorical(),
                    "The column \"%s\" holds text. Name it in the option labels, or leave it out with columns.",
                    traces.channel(column).name());
            switch (family) {
                case POISSON -> require(traces, column, Families::isCount, "poisson", "whole numbers from 0");
                case BERNOULLI -> require(traces, column, v -> v == 0 || v == 1, "bernoulli", "0 or 1");
                case CATEGORICAL ->
                    require(
                            traces,
                            column,
                            v -> isCount(v) && v < symbols,
                            "categorical",
                            "one of " + symbols + " symbols, numbered from 0");
                default -> {}
            }
        }
    }

    static Pooling<?> pooling(Family family, Traces traces, TraceOptions options) {
        Spread spread = options.equalNoise() ? Spread.TIED : Spread.FREE;
        return switch (family) {
            case AUTO, GAUSSIAN -> new Pooling<>(gaussian(traces, spread), Gaussian::withSpread);
            case MIXTURE ->
                new Pooling<GaussianMixture>(
                        gaussian(traces, spread).andThen(one -> GaussianMixture.around(one, options.components())));
            case FULL_GAUSSIAN -> {
                requireTerms(traces.columns());
                double[] floors = floors(traces, COMBINATION_FLOOR);
                yield new Pooling<FullGaussian>(
                        data -> FullGaussian.pooled(data)
                                .withVarianceFloors(floors)
                                .withSpread(spread),
                        FullGaussian::withSpread);
            }
            case AUTOREGRESSIVE -> {
                requireTerms((long) traces.columns() * options.order());
                requireHistory(traces, options.order());
                double[] floors = floors(traces, COMBINATION_FLOOR);
                yield new Pooling<Autoregressive>(data -> Autoregressive.pooled(data, options.order())
                        .withVarianceFloors(floors)
                        .withSpread(spread));
            }
            case POISSON -> new Pooling<>(Poisson::pooled);
            case BERNOULLI -> new Pooling<>(Bernoulli::pooled);
            case CATEGORICAL -> {
                int symbols = (int) traces.present(0).max().orElse(0) + 1;
                yield new Pooling<Categorical>(data -> Categorical.pooled(data, symbols));
            }
        };
    }

    private static Function<List<Observations>, Gaussian> gaussian(Traces traces, Spread spread) {
        double[] floors = floors(traces, LEVEL_FLOOR);
        return data -> Gaussian.pooled(data).withVarianceFloors(floors).withSpread(spread);
    }

    private static double[] floors(Traces traces, double share) {
        double[] floors = new double[traces.columns()];
        Arrays.setAll(floors, column -> {
            double[] present = traces.present(column).toArray();
            double floor = Noise.of(present).varianceFloor(share);
            return floor > 0
                    ? floor
                    : CLEAN_FLOOR
                            * Gaussian.pooled(List.of(Observations.ofColumns(present)))
                                    .variance(0, 0);
        });
        return floors;
    }

    private static boolean looksLikeCounts(Traces traces) {
        double total = 0;
        double squares = 0;
        for (int column = 0; column < traces.columns(); column++) {
            // Counts that reach above 2 take more than two values.
            if (!traces.present(column).allMatch(Families::isCount)
                    || (traces.present(column).distinct().limit(3).count() == 2
                            && traces.present(column).anyMatch(value -> value > 2))) {
                return false;
            }
            double[] counts = traces.present(column).toArray();
            for (int i = 1; i < counts.length; i++) {
                // A wild count is cut down to a little above its neighbour.
                double cap = Math.min(counts[i], counts[i - 1]) + LARGEST_MEAN_COUNT;
                double change = Math.min(counts[i], cap) - Math.min(counts[i - 1], cap);
                total += Math.min(counts[i], cap);
                squares += change * change / 2;
            }
        }
        return total < LARGEST_MEAN_COUNT * traces.rows() * traces.columns()
                && Math.abs(Math.log(squares / total)) < Math.log(DISPERSION_FACTOR);
    }

    private static boolean isCount(double value) {
        return value >= 0 && value == Math.rint(value);
    }

    private static void require(Traces traces, int column, DoublePredicate allowed, String family, String expected) {
        double[] values = traces.column(column);
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row]) && !allowed.test(values[row])) {
                throw new InputException("The " + family + " family needs " + expected + ", but \""
                        + traces.channel(column).name() + "\" holds " + values[row] + " at " + traces.place(row) + ".");
            }
        }
    }

    private static void requireTerms(long terms) {
        InputException.require(
                terms <= MAX_TERMS,
                "The family would relate %d values at each sample, and the limit is %d. Use the gaussian family.",
                terms,
                MAX_TERMS);
    }

    private static void requireHistory(Traces traces, int order) {
        int run = 0;
        for (int row = 0; row < traces.rows() && run <= order; row++) {
            run = traces.missingIn(row) > 0 ? 0 : traces.isSweepEdge(row) ? 1 : run + 1;
        }
        InputException.require(
                run > order, "An autoregression of order %d needs %d samples in a row with no gap.", order, order + 1);
    }
}
