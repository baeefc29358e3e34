package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.alignment.Framing;
import markovj.alignment.SongTraining;
import markovj.alignment.SongTraining.Trained;
import markovj.data.SavedModel;
import markovj.data.SongPairs;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.hmm.pair.PairTraining;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Trains the many-state pair HMM for Align Songs. */
@Plugin(
        type = Command.class,
        name = "train-song-model",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Alignment>Train Song Model...",
        description = "Learns which sounds of two songs go together, even where their spectra differ.")
public final class TrainSongModel extends AnalysisCommand {
    @Parameter(label = "Pairs of songs", description = "Renditions that correspond from start to end; seven are enough")
    private SongPairs pairs;

    @Parameter(
            label = "Match states",
            min = "1",
            max = "200",
            description = "Each is a sound of the first song with one of the second")
    private int matchStates = SongTraining.DEFAULT.matchStates();

    @Parameter(
            label = "Gap states",
            min = "1",
            max = "100",
            description = "So many for dropped sounds, and as many for inserted ones")
    private int gapStates = SongTraining.DEFAULT.gapStates();

    @Parameter(label = "Gaussians", min = "1", max = "16", description = "In each state's mixture")
    private int gaussians = SongTraining.DEFAULT.gaussians();

    @Parameter(
            label = "Method",
            description = "Baum-Welch weighs every alignment; Viterbi takes the best, and is quicker")
    private PairTraining.Method method = SongTraining.DEFAULT.method();

    @Parameter(
            label = "Most iterations",
            min = "1",
            max = "10000",
            description = "Training stops earlier once it has converged")
    private int iterations = SongTraining.DEFAULT.maxIterations();

    @Parameter(label = "Frame step (s)", min = "0.0002", max = "0.1", description = SongTexts.STEP)
    private double step = Framing.DEFAULT.stepSeconds();

    @Parameter(label = "Highest frequency (Hz)", min = "1", required = false, description = SongTexts.MAX_FREQUENCY)
    private @Nullable Double maxFrequency;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Model", description = "For the option model of Align Songs")
    private SavedModel model;

    @Override
    public void run() {
        Framing framing = new Framing(step, Unset.optional(maxFrequency));
        Trained trained = new SongTraining(framing, matchStates, gapStates, gaussians, method, iterations, seed())
                .train(pairs, progress());
        model = trained.model();
        summarize("pairs", pairs.all().size());
        summarize("log_likelihood", trained.logLikelihood());
        summarize("iterations", trained.iterations());
        summarize("converged", trained.outcome() == Outcome.CONVERGED);
        report(trained.toFigure(pairs.all().get(0), progress()));
    }
}
