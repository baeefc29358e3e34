package markovj.data;

import java.util.Comparator;
import java.util.List;

/** The labelled stretches of one recording, in the order of their onsets. */
public record LabelTrack(List<Label> labels) {
    /** A stretch, such as a syllable, timed from the recording's start. */
    public record Label(double onsetSeconds, double offsetSeconds, String text) {
        public Label {
            InputException.require(
                    onsetSeconds >= 0 && offsetSeconds >= onsetSeconds && Double.isFinite(offsetSeconds),
                    "A label cannot run from %s s to %s s.",
                    onsetSeconds,
                    offsetSeconds);
        }
    }

    public LabelTrack {
        labels = labels.stream()
                .sorted(Comparator.comparingDouble(Label::onsetSeconds))
                .toList();
    }

    public Table toTable() {
        return Table.ofRows(labels.size())
                .withNumbers("onset_s", row -> labels.get(row).onsetSeconds())
                .withNumbers("offset_s", row -> labels.get(row).offsetSeconds())
                .withTexts("label", row -> labels.get(row).text());
    }
}
