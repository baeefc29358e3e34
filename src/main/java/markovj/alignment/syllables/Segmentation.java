package markovj.alignment.syllables;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import markovj.alignment.sound.Sonogram;
import markovj.data.Figure;
import markovj.data.LabelTrack.Label;
import markovj.data.LabelTracks;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Song;
import markovj.data.Songs;
import markovj.data.Table;
import markovj.dsp.Spectrogram;

/** The syllables of some songs, and the motifs that they form. */
public final class Segmentation {
    private final Songs songs;
    private final Spectrogram grid;
    private final LabelTracks tracks;
    private final Optional<SavedModel> model;
    private final List<Motif> motifs;

    /** A sequence of syllables that recurs, with how often it does and its mean length. */
    public record Motif(List<String> labels, int count, double meanSeconds) {
        public Motif {
            labels = List.copyOf(labels);
        }
    }

    private record Row(String file, Label label) {}

    Segmentation(Songs songs, Spectrogram grid, LabelTracks tracks, Optional<SavedModel> model) {
        this.songs = songs;
        this.grid = grid;
        this.tracks = tracks;
        this.model = model;
        motifs = List.copyOf(Motifs.of(tracks.byName().values()));
    }

    public LabelTracks tracks() {
        return tracks;
    }

    /** The model that was fitted; empty if one was given, or if there was no syllable to learn from. */
    public Optional<SavedModel> model() {
        return model;
    }

    /** The main one first. No syllable belongs to two. */
    public List<Motif> motifs() {
        return motifs;
    }

    /** The syllables of all songs under their labels, in alphabetical order. */
    public Map<String, List<Label>> types() {
        return rows().stream()
                .map(Row::label)
                .collect(Collectors.groupingBy(Label::text, TreeMap::new, Collectors.toList()));
    }

    /** A row for each syllable. */
    public Table syllableTable() {
        List<Row> rows = rows();
        return Table.ofRows(rows.size())
                .withTexts("file", row -> rows.get(row).file())
                .withNumbers("onset_s", row -> rows.get(row).label().onsetSeconds())
                .withNumbers("offset_s", row -> rows.get(row).label().offsetSeconds())
                .withTexts("label", row -> rows.get(row).label().text());
    }

    /** A row for each motif. */
    public Table motifTable() {
        return Table.ofRows(motifs.size())
                .withTexts("motif", row -> String.join(" ", motifs.get(row).labels()))
                .withIntegers("syllables", row -> motifs.get(row).labels().size())
                .withIntegers("count", row -> motifs.get(row).count())
                .withNumbers("mean_duration_s", row -> motifs.get(row).meanSeconds());
    }

    /** The start of the song with most syllables, and the lengths of all syllables by type. */
    public Figure toFigure(Progress progress) {
        Song song = songs.all().stream()
                .max(Comparator.comparingInt(one -> labelsOf(one).size()))
                .orElseThrow();
        return SegmentationReport.of(this, Sonogram.of(song, grid, progress), labelsOf(song));
    }

    private List<Label> labelsOf(Song song) {
        return Optional.ofNullable(tracks.byName().get(song.name()))
                .orElseThrow()
                .labels();
    }

    private List<Row> rows() {
        return songs.all().stream()
                .flatMap(song -> labelsOf(song).stream().map(label -> new Row(song.name(), label)))
                .toList();
    }
}
