package markovj.alignment.syllables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import markovj.alignment.sound.Grids;
import markovj.alignment.syllables.SyllableTraining.Example;
import markovj.data.InputException;
import markovj.data.LabelTrack;
import markovj.data.LabelTracks;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Song;
import markovj.data.Songs;
import markovj.dsp.Spectrogram;
import markovj.dsp.Subsets;

/**
 * Finds and labels the syllables in sounds.
 *
 * @param stepSeconds from one frame to the next
 * @param maxFrequencyHz empty for 10 kHz, or less if a sound's sampling rate requires it
 */
public record SongSegmenter(double stepSeconds, OptionalDouble maxFrequencyHz, long seed) {
    /** Fine enough for the shortest pauses of finches, of under 10 ms. */
    public static final SongSegmenter DEFAULT = new SongSegmenter(0.003, OptionalDouble.empty(), 1);

    /** Types are discovered in at most so many of the songs, so that memory does not grow with a night's recordings. */
    private static final int DISCOVERY_SONGS = 100;

    /**
     * Labels the songs as the training songs are labelled. Those that have no labels are passed over, with a warning.
     */
    public Segmentation supervised(Songs songs, Songs training, Progress progress) {
        List<Song> labelled = new ArrayList<>();
        List<LabelTrack> tracks = new ArrayList<>();
        List<String> bare = new ArrayList<>();
        for (Song song : training.all()) {
            song.labels()
                    .ifPresentOrElse(
                            track -> {
                                labelled.add(song);
                                tracks.add(track);
                            },
                            () -> bare.add(song.name()));
        }
        InputException.require(
                !labelled.isEmpty(),
                "No training song has labels, not %s either. Beside each x.wav put an x.csv with onset_s, offset_s and"
                        + " label, or an Audacity label track x.txt.",
                training.all().get(0).name());
        if (!bare.isEmpty()) {
            progress.warn("These training songs have no labels, and are left out: " + String.join(", ", bare) + ".");
        }
        Spectrogram grid = Grids.suiting(
                Stream.concat(labelled.stream(), songs.all().stream()).toList(), stepSeconds, maxFrequencyHz);
        List<Recording> recordings = analyse(labelled, grid, progress);
        List<Example> examples = new ArrayList<>();
        for (int song = 0; song < labelled.size(); song++) {
            if (tracks.get(song).labels().isEmpty()) {
                progress.warn(
                        "The labels of " + labelled.get(song).name() + " are empty, so it is learnt as background.");
            }
            examples.add(checked(labelled.get(song).name(), recordings.get(song), tracks.get(song)));
        }
        return fitAndLabel(songs, grid, examples, progress);
    }

    /**
     * Finds syllables by their loudness and sorts them into types, then trains the HMM on those and labels the songs.
     *
     * @param types how many there are, or empty to choose
     */
    public Segmentation unsupervised(Songs songs, OptionalInt types, Progress progress) {
        Spectrogram grid = Grids.suiting(songs.all(), stepSeconds, maxFrequencyHz);
        List<Recording> recordings = analyse(Subsets.even(songs.all(), DISCOVERY_SONGS), grid, progress);
        List<Example> examples = Discovery.label(recordings, grid.bands(), types, seed, progress);
        if (!examples.isEmpty()) {
            return fitAndLabel(songs, grid, examples, progress);
        }
        progress.warn("Nothing stands out from the background, so there are no syllables and no model.");
        Map<String, LabelTrack> none = new LinkedHashMap<>();
        songs.all().forEach(song -> none.put(song.name(), new LabelTrack(List.of())));
        return new Segmentation(songs, grid, new LabelTracks(none), Optional.empty());
    }

    /** Labels the songs with the model of an earlier run, which brings its own step and frequencies. */
    public static Segmentation apply(Songs songs, SavedModel saved, Progress progress) {
        SyllableModel model = SyllableModel.read(saved);
        return new Segmentation(songs, model.grid(), label(songs, model, progress), Optional.empty());
    }

    private Segmentation fitAndLabel(Songs songs, Spectrogram grid, List<Example> examples, Progress progress) {
        SavedModel saved = SyllableTraining.fit(grid, examples, seed, progress).save();
        // Saving rounds, and a later run with the saved model must give the same labels.
        return new Segmentation(songs, grid, label(songs, SyllableModel.read(saved), progress), Optional.of(saved));
    }

    private static LabelTracks label(Songs songs, SyllableModel model, Progress progress) {
        List<Song> all = songs.all();
        Progress.Stage stage = progress.begin("Labelling syllables", all.size());
        List<LabelTrack> tracks = Parallel.map(all.size(), song -> {
            LabelTrack track = model.label(new Recording(all.get(song), model.grid(), progress), progress);
            stage.advance(1);
            return track;
        });
        Map<String, LabelTrack> byName = new LinkedHashMap<>();
        for (int song = 0; song < all.size(); song++) {
            byName.put(all.get(song).name(), tracks.get(song));
        }
        return new LabelTracks(byName);
    }

    private static List<Recording> analyse(List<Song> songs, Spectrogram grid, Progress progress) {
        Progress.Stage stage = progress.begin("Computing spectrograms", songs.size());
        return Parallel.map(songs.size(), song -> {
            stage.advance(1);
            return new Recording(songs.get(song), grid, progress);
        });
    }

    private static Example checked(String name, Recording recording, LabelTrack track) {
        for (LabelTrack.Label label : track.labels()) {
            InputException.require(
                    recording.frameAt(label.onsetSeconds()) < recording.frames()
                            || label.onsetSeconds() == label.offsetSeconds(),
                    "A label of %s begins at %s s, after the sound has ended. Check that the labels are in seconds and"
                            + " belong to this file.",
                    name,
                    label.onsetSeconds());
        }
        return new Example(recording, track);
    }
}
