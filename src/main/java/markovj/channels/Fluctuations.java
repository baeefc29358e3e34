package markovj.channels;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import markovj.channels.FluctuationAnalysis.ChannelType;
import markovj.channels.noise.Blocks;
import markovj.channels.noise.Covariances;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.Table;

/** The number of channels of each type, with standard errors from leaving out each twentieth of the record. */
public final class Fluctuations {
    private final Current current;
    private final List<ChannelType> types;
    private final FluctuationFit fit;
    private final double[] observedCovariance;
    private final double[] fittedCovariance;

    Fluctuations(Current current, List<ChannelType> types, FluctuationFit fit) {
        this.current = current;
        this.types = types;
        this.fit = fit;
        observedCovariance = fit.whole.seen.covariance;
        fittedCovariance = fit.whole.fittedCovariance();
    }

    /** The channels of a type, which counts from 0. */
    public double channels(int type) {
        return fit.whole.channels(type);
    }

    public double totalChannels() {
        return IntStream.range(0, types.size()).mapToDouble(this::channels).sum();
    }

    public double mean() {
        return fit.whole.seen.mean;
    }

    public double variance() {
        return observedCovariance[0];
    }

    /** The standard deviation of what the channels do not explain. */
    public double noise() {
        return Math.sqrt(fit.whole.noiseVariance());
    }

    /** The mean squared distance of the fit from the record, in standard errors: about 1 for the right mechanism. */
    public double misfit() {
        return fit.whole.misfit();
    }

    /** A row for each type. */
    public Table counts() {
        return Table.ofRows(types.size())
                .withTexts("type", type -> types.get(type).name())
                .withNumbers("channels", this::channels)
                .withNumbers("channels_error", type -> Blocks.error(fit.withoutEachBlock, part -> part.channels(type)))
                .withNumbers("unitary_current", fit.whole::unitaryCurrent)
                .withNumbers(
                        "unitary_current_error",
                        type -> Blocks.error(fit.withoutEachBlock, part -> part.unitaryCurrent(type)))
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
        double[] observed = fit.bands.pooled(Covariances.spectrum(observedCovariance, current.rate));
        double[] fitted = fit.bands.pooled(Covariances.spectrum(fittedCovariance, current.rate));
        double binHz = current.rate / (2 * fittedCovariance.length);
        return Table.ofRows(observed.length)
                .withNumbers("frequency_hz", band -> fit.bands.middle(band) * binHz)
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

    private static Plot compared(Plot plot, Table table, String x) {
        return plot.withPoints("observed", Series.of(table.numbers(x), table.numbers("observed")))
                .withLine("fitted", Series.of(table.numbers(x), table.numbers("fitted")));
    }
}
