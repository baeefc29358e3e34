package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.alignment.AlignmentMode;
import markovj.alignment.Framing;
import markovj.alignment.SongAligner;
import markovj.alignment.SongAlignment;
import markovj.alignment.SongComparison;
import markovj.data.SavedModel;
import markovj.data.Songs;
import markovj.data.Table;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Aligns songs with a pair HMM. */
@Plugin(
        type = Command.class,
        name = "align-songs",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Alignment>Align Songs...",
        description = "Finds how much of one song is in another, and which part came from where.")
public final class AlignSongs extends AnalysisCommand {
    @Parameter(label = "First song", description = "The tutor's, or a folder of tutors'")
    private Songs first;

    @Parameter(
            label = "Second song",
            description = "The pupil's, or a folder of pupils'; each is aligned with each first")
    private Songs second;

    @Parameter(
            label = "Saved model",
            required = false,
            description = "From Train Song Model, in place of the three-state model")
    private @Nullable SavedModel model;

    @Parameter(
            label = "Mode",
            description = "Global keeps both songs in order; local follows swapped and repeated syllables")
    private AlignmentMode mode = AlignmentMode.GLOBAL;

    @Parameter(label = "Frame step (s)", min = "0.0002", max = "0.1", description = SongTexts.STEP)
    private double step = Framing.DEFAULT.stepSeconds();

    @Parameter(label = "Highest frequency (Hz)", min = "1", required = false, description = SongTexts.MAX_FREQUENCY)
    private @Nullable Double maxFrequency;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Alignment",
            description = "A row for each matched pair of frames: first_s, second_s and posterior")
    private Table alignment;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Stretches", description = "What was matched, dropped and inserted")
    private Table stretches;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Similarity",
            description = "A row for each pair of songs: its similarity and the share of each that is matched")
    private Table similarity;

    @Override
    public void run() {
        SongAligner aligner = model == null
                ? SongAligner.threeState(new Framing(step, Unset.optional(maxFrequency)), mode)
                : SongAligner.trained(model, mode);
        SongComparison comparison = aligner.align(first, second, progress());
        alignment = comparison.matchTable();
        stretches = comparison.stretchTable();
        similarity = comparison.similarityTable();
        SongAlignment closest = comparison.closest();
        summarize("pairs", comparison.alignments().size());
        summarize("first", closest.firstName());
        summarize("second", closest.secondName());
        summarize("similarity", closest.similarity());
        summarize("first_matched_share", closest.firstMatchedShare());
        summarize("second_matched_share", closest.secondMatchedShare());
        report(comparison.toFigure());
    }
}
