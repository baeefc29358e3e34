package markovj.alignment.syllables;

import java.util.List;
import java.util.Map;
import java.util.Set;
import markovj.alignment.sound.Sonogram;
import markovj.data.Figure;
import markovj.data.LabelTrack.Label;
import markovj.data.Plot;

/** The figure of Segment Songs. */
final class SegmentationReport {
    /** The longest stretch in which the report's syllables can still be told apart. */
    private static final double SHOWN_SECONDS = 5;

    private static final double LEAD_SECONDS = 0.1;

    private SegmentationReport() {}

    /** Shows one song, which has these labels. */
    static Figure of(Segmentation found, Sonogram song, List<Label> labels) {
        Map<String, List<Label>> types = found.types();
        int syllables = types.values().stream().mapToInt(List::size).sum();
        String main = found.motifs().isEmpty()
                ? ""
                : ", main motif " + String.join(" ", found.motifs().get(0).labels());
        return Figure.titled("Segment Songs: " + Figure.count(syllables, "syllable") + " of "
                        + Figure.count(types.size(), "type") + main)
                .withRow(sound(song, labels, types.keySet()))
                .withRow(lengths(types));
    }

    /** Every type is in the key, whether this song has it or not, so that both panels give it one colour. */
    private static Plot sound(Sonogram song, List<Label> labels, Set<String> types) {
        double start = labels.isEmpty() ? 0 : Math.max(0, labels.get(0).onsetSeconds() - LEAD_SECONDS);
        Plot plot = song.plot(song.name(), start, Math.min(start + SHOWN_SECONDS, song.seconds(song.frames())));
        for (String type : types) {
            List<Label> own =
                    labels.stream().filter(label -> label.text().equals(type)).toList();
            plot = plot.withSpans(
                    type,
                    own.size(),
                    i -> own.get(i).onsetSeconds(),
                    i -> own.get(i).offsetSeconds());
        }
        return plot;
    }

    private static Plot lengths(Map<String, List<Label>> types) {
        Plot plot = Plot.of("All syllables", "Duration (s)", "Type, in the key's order");
        int place = 0;
        for (Map.Entry<String, List<Label>> type : types.entrySet()) {
            List<Label> own = type.getValue();
            int height = ++place;
            plot = plot.withPoints(
                    type.getKey(),
                    new Plot.Series(
                            own.size(),
                            i -> own.get(i).offsetSeconds() - own.get(i).onsetSeconds(),
                            i -> height));
        }
        return plot;
    }
}
