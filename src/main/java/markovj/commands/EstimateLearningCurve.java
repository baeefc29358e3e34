package markovj.commands;

import com.google.errorprone.annotations.Keep;
import java.util.OptionalInt;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.states.LearningCurve;
import markovj.states.LearningModel;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Estimates a learning curve from right and wrong answers. */
@Plugin(
        type = Command.class,
        name = "learning-curve",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Neural States>Learning Curve...",
        description = "Estimates, trial by trial, when a subject began to perform above chance.")
public final class EstimateLearningCurve extends AnalysisCommand {
    @Parameter(label = "Responses", description = "A row for each trial: 1 for correct, 0 for wrong, NaN for no answer")
    private Signal responses;

    @Parameter(label = "Chance level", min = "0", max = "1", description = "The probability of a correct guess")
    private double chance = LearningModel.DEFAULTS.chance();

    @Parameter(
            label = "Confidence",
            min = "0.5",
            max = "1",
            description = "The certainty that counts as learnt, and that of each edge of the band")
    private double confidence = LearningModel.DEFAULTS.confidence();

    @Parameter(
            label = "Variance",
            min = "0",
            max = "10",
            required = false,
            description = "Of the change in log-odds from trial to trial; unset, it is estimated")
    private @Nullable Double variance;

    @Parameter(label = "Method", description = "gaussian is the approximation of Smith et al. (2004)")
    private LearningModel.Method method = LearningModel.DEFAULTS.method();

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Curve",
            description =
                    "Each trial's probability of a correct answer, its band, and the certainty that it beats chance")
    private Table curve;

    @Override
    public void run() {
        LearningCurve fit =
                new LearningModel(chance, confidence, Unset.optional(variance), method).fit(responses, progress());
        curve = fit.toTable();
        OptionalInt trial = fit.learningTrial();
        summarize("learning_trial", trial.isPresent() ? Integer.toString(trial.getAsInt()) : "");
        summarize("learned", trial.isPresent());
        summarize("verdict", fit.verdict());
        summarize("trials", fit.trials());
        summarize("answered", fit.answered());
        summarize("variance", fit.variance());
        summarize("converged", fit.converged());
        if (trial.isEmpty()) {
            progress().warn(fit.verdict() + ".");
        }
        report(fit.toFigure());
    }
}
