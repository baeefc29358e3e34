package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.channels.KineticFit;
import markovj.channels.KineticFitting;
import markovj.channels.Scheme;
import markovj.data.InputException;
import markovj.data.SavedModel;
import markovj.data.Table;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.Conditions.BurstEnds;
import markovj.data.kinetics.Dwells;
import markovj.data.kinetics.Mechanism;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Fits a mechanism to dwell lists. */
@Plugin(
        type = Command.class,
        name = "fit-kinetics",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Ion Channels>Fit Kinetics...",
        description = "Fits the rates of a channel's mechanism to its dwells, allowing exactly for missed events.")
public final class FitKinetics extends AnalysisCommand {

    @Parameter(label = "Dwells", description = "The idealised records of one channel")
    private Dwells dwells;

    @Parameter(
            label = "Mechanism",
            required = false,
            description = "The states, the constraints and a first guess at each rate")
    private @Nullable Mechanism mechanism;

    @Parameter(
            label = "Saved model",
            required = false,
            description = "Is compared with the records as it is, instead of fitting")
    private @Nullable SavedModel model;

    @Parameter(label = "Scheme", description = ChannelTexts.SCHEME)
    private Scheme scheme = Scheme.C_O;

    @Parameter(label = "Concentration (M)", required = false, min = "0", description = ChannelTexts.CONCENTRATION)
    private @Nullable Double concentration;

    @Parameter(label = "Voltage (mV)", required = false, description = ChannelTexts.VOLTAGE)
    private @Nullable String voltage;

    @Parameter(
            label = "Dead time (s)",
            required = false,
            min = "0",
            description = "Briefer events are taken as missed; leave unset to find it from each record")
    private @Nullable Double deadTime;

    @Parameter(
            label = "Critical time (s)",
            required = false,
            min = "0",
            description = "Longer shut times separate bursts; leave unset to fit whole records")
    private @Nullable Double criticalTime;

    @Parameter(label = "Burst ends", description = "Choose equilibrium if the channel is desensitised between bursts")
    private BurstEnds burstEnds = BurstEnds.LONG_SHUT;

    @Parameter(label = "First state", required = false, description = ChannelTexts.FIRST_STATE)
    private @Nullable String firstState;

    @Parameter(label = "Starts", min = "1", max = "1000", description = "Searches to make, of which the best is kept")
    private int starts = 3;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Rates", description = "The fitted mechanism, with standard errors")
    private Table rates;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Components",
            description = "Time constants and areas, with no dead time and with each record's")
    private Table components;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Histograms", description = "Observed and predicted counts of dwells")
    private Table histograms;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Records", description = "Each record's conditions as used")
    private Table records;

    @Keep
    @Named("model")
    @Parameter(type = ItemIO.OUTPUT, label = "Model", description = "The fitted mechanism, to apply to other records")
    private SavedModel fitted;

    @Override
    public void run() {
        InputException.require(
                model == null || mechanism == null, "Give a mechanism to fit or a model to apply, not both.");
        Mechanism chosen =
                model != null ? KineticFit.mechanismOf(model) : mechanism != null ? mechanism : scheme.mechanism();
        Conditions defaults =
                new Conditions(concentration, ChannelTexts.protocol(voltage), deadTime, criticalTime, burstEnds);
        KineticFitting fitting = new KineticFitting(chosen, defaults, Unset.orEmpty(firstState), starts, seed());
        KineticFit fit = model == null ? fitting.fit(dwells, progress()) : fitting.evaluate(dwells, progress());

        rates = fit.rates();
        components = fit.components();
        histograms = fit.histograms();
        records = fit.records();
        fitted = fit.toModel();
        summarize("log_likelihood", fit.logLikelihood());
        summarize("aic", fit.aic());
        summarize("bic", fit.bic());
        summarize("parameters", fit.parameters());
        summarize("dwells", fit.dwells());
        summarize("undetermined_rates", fit.undetermined());
        summarize("method", fit.method());
        summarize("converged", fit.converged());
        summarize("iterations", fit.iterations());
        report(fit.toFigure());
    }
}
