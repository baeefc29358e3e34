package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.alignment.syllables.Segmentation;
import markovj.alignment.syllables.SongSegmenter;
import markovj.data.InputException;
import markovj.data.LabelTrack;
import markovj.data.LabelTracks;
import markovj.data.SavedModel;
import markovj.data.Songs;
import markovj.data.Table;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Labels the syllables of songs. */
@Plugin(
        type = Command.class,
        name = "segment-songs",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Alignment>Segment Songs...",
        description = "Finds and labels syllables, from a few labelled files or from none, and lists the motifs.")
public final class SegmentSongs extends AnalysisCommand {
    @Parameter(label = "Songs", description = "The sounds to label, all of one bird")
    private Songs songs;

    @Parameter(
            label = "Training songs",
            required = false,
            description =
                    "Each x.wav with its labels in x.csv or Audacity's x.txt; without them the types are discovered")
    private @Nullable Songs training;

    @Parameter(
            label = "Saved model",
            required = false,
            description = "Labels as an earlier run did, instead of training")
    private @Nullable SavedModel model;

    @Parameter(
            label = "Syllable types",
            min = "1",
            max = "100",
            required = false,
            description = "How many to discover; unset, the data decide")
    private @Nullable Integer types;

    @Parameter(label = "Frame step (s)", min = "0.0002", max = "0.1", description = SongTexts.STEP)
    private double step = SongSegmenter.DEFAULT.stepSeconds();

    @Parameter(label = "Highest frequency (Hz)", min = "1", required = false, description = SongTexts.MAX_FREQUENCY)
    private @Nullable Double maxFrequency;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Syllables",
            description = "A row for each: file, onset_s, offset_s and label")
    private Table syllables;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Motifs",
            description = "The sequences of syllables that recur, the main one first")
    private Table motifs;

    @Keep
    @Named("labels")
    @Parameter(type = ItemIO.OUTPUT, label = "Label track", description = "For Audacity, if there is one song")
    private @Nullable LabelTrack track;

    @Keep
    @Named("labels")
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Label tracks",
            description = "For Audacity, one for each song, if there are several")
    private @Nullable LabelTracks tracks;

    @Keep
    @Named("model")
    @Parameter(type = ItemIO.OUTPUT, label = "Model", description = "To label more songs in the same way")
    private @Nullable SavedModel fitted;

    @Override
    public void run() {
        Segmentation found = segment();
        syllables = found.syllableTable();
        motifs = found.motifTable();
        boolean single = songs.all().size() == 1;
        track = single ? found.tracks().byName().get(songs.all().get(0).name()) : null;
        tracks = single ? null : found.tracks();
        fitted = found.model().orElse(null);
        summarize("files", songs.all().size());
        summarize("syllables", syllables.rows());
        summarize("types", found.types().size());
        summarize("motifs", motifs.rows());
        report(found.toFigure(progress()));
    }

    private Segmentation segment() {
        InputException.require(
                (model == null ? 0 : 1) + (training == null ? 0 : 1) + (types == null ? 0 : 1) <= 1,
                "Give only one of training, model and types: each of them settles the syllables' types.");
        if (model != null) {
            return SongSegmenter.apply(songs, model, progress());
        }
        SongSegmenter segmenter = new SongSegmenter(step, Unset.optional(maxFrequency), seed());
        return training != null
                ? segmenter.supervised(songs, training, progress())
                : segmenter.unsupervised(songs, Unset.optional(types), progress());
    }
}
