package markovj.channels;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import markovj.channels.FluctuationAnalysis.ChannelType;
import markovj.channels.FluctuationAnalysis.Statistic;
import markovj.channels.noise.Blocks;
import markovj.channels.noise.Covariances;
import markovj.channels.noise.NonNegative;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.Table;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;

/** The number of channels of each type, with standard errors from leaving out each twentieth of the record. */
public final class Fluctuations {
    /** Lags and frequencies are pooled in bands that widen by this share. */
    private static final double WIDENING = 0.25;

    /** No figure is trusted beyond this share of itself, since the filter is only known roughly. */
    private static final double MODEL_ERROR = 0.003;

    private final FluctuationAnalysis options;
    private final Current current;
    private final List<ChannelType> types;
    private final int[] bands;
    private final Blocks blocks;
    private final double[] errors;

    /** A row for each figure that is matched, in its standard errors; a column for each type, then for the noise. */
    private final RealMatrix design;

    /** N i squared for each type, then the noise's variance: of the whole record, then without each block. */
    private final List<double[]> weights;

    private final double[] observedCovariance;
    private final double[] fittedCovariance;

    Fluctuations(FluctuationAnalysis options, Current current, List<ChannelType> types, List<double[]> covariances) {
        this.options = options;
        this.current = current;
        this.types = types;
        int lags = covariances.get(0).length;
        bands = IntStream.concat(
                        IntStream.iterate(0, edge -> edge < lags, edge -> edge + 1 + (int) (WIDENING * edge)),
                        IntStream.of(lags))
                .toArray();
        blocks = new Blocks(current.values, current.starts, lags);
        observedCovariance = blocks.covariance(-1);
        List<double[]> seen = IntStream.range(-1, Blocks.COUNT)
                .mapToObj(without -> figures(blocks.covariance(without), blocks.mean(without) - options.baseline()))
                .toList();
        errors = new double[seen.get(0).length];
        Arrays.setAll(
                errors,
                row -> Math.hypot(error(run -> seen.get(run)[row]), MODEL_ERROR * seen.get(0)[row])
                        + Double.MIN_NORMAL);
        if (options.statistic() == Statistic.SPECTRUM) {
            weighByFit(design(covariances), seen.get(0));
        }
        design = design(covariances);
        weights = seen.stream()
                .map(figures -> NonNegative.solve(design, standardized(figures)))
                .toList();
        fittedCovariance = MatrixUtils.createRealMatrix(covariances.toArray(double[][]::new))
                .preMultiply(weights.get(0));
    }

    /** The channels of a type, which counts from 0. */
    public double channels(int type) {
        return channels(type, 0);
    }

    public double totalChannels() {
        return IntStream.range(0, types.size()).mapToDouble(this::channels).sum();
    }

    public double mean() {
        return blocks.mean(-1);
    }

    public double variance() {
        return observedCovariance[0];
    }

    /** The standard deviation of what the channels do not explain. */
    public double noise() {
        return Math.sqrt(weights.get(0)[types.size()]);
    }

    /** The mean squared distance of the fit from the record, in standard errors: about 1 for the right mechanism. */
    public double misfit() {
        RealVector seen = standardized(figures(observedCovariance, mean() - options.baseline()));
        return Math.pow(seen.getDistance(MatrixUtils.createRealVector(design.operate(weights.get(0)))), 2)
                / errors.length;
    }

    /** A row for each type. */
    public Table counts() {
        return Table.ofRows(types.size())
                .withTexts("type", type -> types.get(type).name())
                .withNumbers("channels", this::channels)
                .withNumbers("channels_error", type -> error(run -> channels(type, run)))
                .withNumbers("unitary_current", type -> unitary(type, 0))
                .withNumbers(
                        "unitary_current_error",
                        type -> options.unitaryCurrents().isEmpty() ? error(run -> unitary(type, run)) : 0)
                .withNumbers("open_probability", type -> types.get(type).openProbability());
    }

    public Table covariance() {
        return Table.ofRows(fittedCovariance.length)
                .withNumbers("lag_s", lag -> lag / current.rate)
                .withNumbers("observed", lag -> observedCovariance[lag])
                .withNumbers("fitted", lag -> fittedCovariance[lag]);
    }

    /** One-sided densities, in the signal's unit squared per hertz. */
    public Table spectrum() {
        double[] observed = pooled(Covariances.spectrum(observedCovariance, current.rate));
        double[] fitted = pooled(Covariances.spectrum(fittedCovariance, current.rate));
        double binHz = current.rate / (2 * fittedCovariance.length);
        return Table.ofRows(observed.length)
                .withNumbers("frequency_hz", band -> (bands[band] + bands[band + 1] - 1) * binHz / 2)
                .withNumbers("observed", band -> observed[band])
                .withNumbers("fitted", band -> fitted[band]);
    }

    public Figure toFigure() {
        Plot trace = Plot.of("The record", "Time (s)", current.label("Current"))
                .withLine("", Series.sampled(current.values.length, 0, 1 / current.rate, t -> current.values[t]));
        return Figure.titled(String.format(Locale.ROOT, "Analyze Fluctuations: %.1f channels", totalChannels()))
                .withRow(trace)
                .withRow(
                        compared(Plot.of("Autocovariance", "Lag (s)", "Current squared"), covariance(), "lag_s"),
                        compared(
                                        Plot.of("Power spectrum", "Frequency (Hz)", "Current squared per Hz"),
                                        spectrum(),
                                        "frequency_hz")
                                .withLogX()
                                .withLogY());
    }

    private RealMatrix design(List<double[]> covariances) {
        RealMatrix columns = MatrixUtils.createRealMatrix(errors.length, covariances.size());
        for (int column = 0; column < covariances.size(); column++) {
            double mean = column < options.unitaryCurrents().size()
                    ? types.get(column).mean() / options.unitaryCurrents().get(column)
                    : 0;
            columns.setColumnVector(column, standardized(figures(covariances.get(column), mean)));
        }
        return columns;
    }

    /** A power that is low by chance has a low error too, and would pull the fit down. A first fit evens that out. */
    private void weighByFit(RealMatrix columns, double[] figures) {
        RealVector seen = standardized(figures);
        double[] fitted = columns.operate(NonNegative.solve(columns, seen));
        for (int row = 0; row < errors.length; row++) {
            double ratio = fitted[row] / seen.getEntry(row);
            errors[row] *= ratio > 0 ? Math.max(0.5, Math.min(2, ratio)) : 1;
        }
    }

    private static Plot compared(Plot plot, Table table, String x) {
        return plot.withPoints("observed", Series.of(table.numbers(x), table.numbers("observed")))
                .withLine("fitted", Series.of(table.numbers(x), table.numbers("fitted")));
    }

    private double channels(int type, int run) {
        return weights.get(run)[type] / Math.pow(unitary(type, run), 2);
    }

    /** Where it is not given, it is N i squared over N i. */
    private double unitary(int type, int run) {
        return options.unitaryCurrents().isEmpty()
                ? weights.get(run)[type] * types.get(type).mean() / (blocks.mean(run - 1) - options.baseline())
                : options.unitaryCurrents().get(type);
    }

    private static double error(IntToDoubleFunction ofRun) {
        return Blocks.error(
                IntStream.rangeClosed(1, Blocks.COUNT).mapToDouble(ofRun).toArray());
    }

    private RealVector standardized(double[] figures) {
        return MatrixUtils.createRealVector(MathArrays.ebeDivide(figures, errors));
    }

    /** The figures that are matched. Far above the filter's cut-off the spectrum is the filter's, and is left out. */
    private double[] figures(double[] covariance, double mean) {
        boolean spectral = options.statistic() == Statistic.SPECTRUM;
        double[] pooled = pooled(spectral ? Covariances.spectrum(covariance, current.rate) : covariance);
        double lastBin = options.filterHz() > 0 && spectral
                ? Math.max(4, options.filterHz() * 2 * covariance.length / current.rate)
                : covariance.length;
        int kept = (int)
                Arrays.stream(bands).skip(1).filter(edge -> edge <= lastBin).count();
        boolean withMean = !options.unitaryCurrents().isEmpty() && !Double.isNaN(options.baseline());
        return IntStream.range(0, withMean ? kept + 1 : kept)
                .mapToDouble(row -> row < kept ? pooled[row] : mean)
                .toArray();
    }

    private double[] pooled(double[] values) {
        return IntStream.range(1, bands.length)
                .mapToDouble(band -> Arrays.stream(values, bands[band - 1], bands[band])
                        .average()
                        .orElseThrow())
                .toArray();
    }
}
