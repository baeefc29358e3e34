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
import markovj.data.Plot;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Song;
import markovj.data.Songs;
import markovj.data.Table;
import markovj.dsp.Spectrogram;

/** The syllables of some songs, and the motifs that they form. */
public final class Segmentation {
    /** The longest stretch in which the report's syllables can still be told apart. */
    private static final double SHOWN_SECONDS = 5;

    private static final double LEAD_SECONDS = 0.1;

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
        return byLabel(rows().stream().map(Row::label).toList());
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
        Sonogram sonogram = Sonogram.of(song, grid, progress);
        double start =
                labelsOf(song).isEmpty() ? 0 : Math.max(0, labelsOf(song).get(0).onsetSeconds() - LEAD_SECONDS);
        double end = Math.min(start + SHOWN_SECONDS, sonogram.seconds(sonogram.frames()));
        Plot sound = sonogram.plot(song.name(), start, end);
        Plot lengths = Plot.of("All syllables", "Duration (s)", "Type, in the key's order");
        Map<String, List<Label>> shown = byLabel(labelsOf(song));
        int place = 0;
        for (Map.Entry<String, List<Label>> type : types().entrySet()) {
            List<Label> here = shown.getOrDefault(type.getKey(), List.of());
            List<Label> all = type.getValue();
            int height = ++place;
            sound = sound.withSpans(
                    type.getKey(),
                    here.size(),
                    i -> here.get(i).onsetSeconds(),
                    i -> here.get(i).offsetSeconds());
            lengths = lengths.withPoints(
                    type.getKey(),
                    new Plot.Series(
                            all.size(),
                            i -> all.get(i).offsetSeconds() - all.get(i).onsetSeconds(),
                            i -> height));
        }
        String main = motifs.isEmpty()
                ? ""
                : ", main motif " + String.join(" ", motifs.get(0).labels());
        return Figure.titled("Segment Songs: " + Figure.count(rows().size(), "syllable") + " of "
                        + Figure.count(place, "type") + main)
                .withRow(sound)
                .withRow(lengths);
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

    private static Map<String, List<Label>> byLabel(List<Label> labels) {
        return labels.stream().collect(Collectors.groupingBy(Label::text, TreeMap::new, Collectors.toList()));
    }
}
