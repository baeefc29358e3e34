package markovj.commands;

import com.google.errorprone.annotations.Keep;
import java.util.Arrays;
import java.util.List;
import markovj.channels.FluctuationAnalysis;
import markovj.channels.FluctuationAnalysis.Statistic;
import markovj.channels.Fluctuations;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.Mechanism;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Counts the channels behind a macroscopic current. */
@Plugin(
        type = Command.class,
        name = "analyze-fluctuations",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Ion Channels>Analyze Fluctuations...",
        description = "Counts the channels of each type in a patch that has too many to idealise, from its noise.")
public final class AnalyzeFluctuations extends AnalysisCommand {

    @Parameter(label = "Signal", description = "One column of steady current")
    private Signal signal;

    @Parameter(
            label = "Mechanism",
            description = "Known rates; each part that no rate joins to the rest is a type of channel")
    private Mechanism mechanism;

    @Parameter(label = "Concentration (M)", required = false, min = "0", description = ChannelTexts.CONCENTRATION)
    private @Nullable Double concentration;

    @Parameter(label = "Voltage (mV)", required = false, description = "Needed if the mechanism depends on it")
    private @Nullable String voltage;

    @Parameter(
            label = "Unitary currents",
            required = false,
            description = "One for each type, in the signal's unit, such as -2, 0.5; unset, a single type's is found")
    private @Nullable String unitaryCurrents;

    @Parameter(label = "Match mean", description = "Needs the baseline to be known")
    private boolean matchMean = true;

    @Parameter(label = "Baseline", description = "The current with every channel shut, in the signal's unit")
    private double baseline = 0;

    @Parameter(label = "Filter (Hz)", min = "0", description = ChannelTexts.FILTER)
    private double filter = 0;

    @Parameter(label = "Statistic", description = "What is matched beside the mean")
    private Statistic statistic = Statistic.SPECTRUM;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Counts", description = "The channels of each type, with standard errors")
    private Table counts;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Covariance", description = "The observed and fitted autocovariance")
    private Table covariance;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Spectrum", description = "The observed and fitted power spectrum")
    private Table spectrum;

    @Override
    public void run() {
        Conditions conditions = new Conditions(concentration, ChannelTexts.protocol(voltage), null, null, null);
        double shut = matchMean ? baseline : Double.NaN;
        Fluctuations fit = new FluctuationAnalysis(mechanism, conditions, currents(), shut, filter, statistic)
                .fit(signal, progress());

        counts = fit.counts();
        covariance = fit.covariance();
        spectrum = fit.spectrum();
        summarize("ion_channels", fit.totalChannels());
        summarize("mean", fit.mean());
        summarize("variance", fit.variance());
        summarize("background_noise", fit.noise());
        summarize("misfit", fit.misfit());
        report(fit.toFigure());
    }

    private List<Double> currents() {
        try {
            return Arrays.stream(Unset.orEmpty(unitaryCurrents).split("[,;\\s]+", -1))
                    .filter(word -> !word.isEmpty())
                    .map(Double::valueOf)
                    .toList();
        } catch (NumberFormatException malformed) {
            throw new InputException(
                    "Unitary currents are numbers, such as -2, 0.5, not \"" + unitaryCurrents + "\".", malformed);
        }
    }
}
