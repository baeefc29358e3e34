package markovj.alignment.syllables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import markovj.alignment.syllables.Segmentation.Motif;
import markovj.data.LabelTrack;
import markovj.data.LabelTrack.Label;

/**
 * Finds the sequences of syllables that recur. The first is the one that would shorten the transcript most if it had a
 * name of its own; its renditions are then taken out, and the next is sought in what is left.
 */
final class Motifs {
    /** A longer pause ends a bout, and no motif reaches across it. */
    private static final double BOUT_PAUSE_SECONDS = 0.5;

    private static final int LONGEST = 30;
    private static final int MOST = 20;

    /** The renditions of one sequence so far, none of which overlap. */
    private static final class Tally {
        private int count;
        private int lastEnd;
        private double seconds;
    }

    private Motifs() {}

    static List<Motif> of(Collection<LabelTrack> tracks) {
        List<List<Label>> pieces = new ArrayList<>();
        tracks.forEach(track -> addBouts(track.labels(), pieces));
        List<Motif> motifs = new ArrayList<>();
        for (Optional<Motif> next = best(pieces); next.isPresent() && motifs.size() < MOST; next = best(pieces)) {
            motifs.add(next.get());
            List<List<Label>> before = List.copyOf(pieces);
            pieces.clear();
            for (List<Label> piece : before) {
                addRest(piece, next.get().labels(), pieces);
            }
        }
        return motifs;
    }

    private static void addBouts(List<Label> labels, List<List<Label>> bouts) {
        int start = 0;
        for (int end = 1; end <= labels.size(); end++) {
            if (end == labels.size()
                    || labels.get(end).onsetSeconds() - labels.get(end - 1).offsetSeconds() > BOUT_PAUSE_SECONDS) {
                bouts.add(labels.subList(start, end));
                start = end;
            }
        }
    }

    private static Optional<Motif> best(List<List<Label>> pieces) {
        Map<List<String>, Tally> tallies = new LinkedHashMap<>();
        int offset = 0;
        for (List<Label> piece : pieces) {
            List<String> texts = textsOf(piece);
            for (int from = 0; from < piece.size(); from++) {
                for (int to = from + 2; to <= Math.min(piece.size(), from + LONGEST); to++) {
                    Tally tally = tallies.computeIfAbsent(texts.subList(from, to), labels -> new Tally());
                    if (offset + from >= tally.lastEnd) {
                        tally.count++;
                        tally.lastEnd = offset + to;
                        tally.seconds += piece.get(to - 1).offsetSeconds()
                                - piece.get(from).onsetSeconds();
                    }
                }
            }
            offset += piece.size();
        }
        return tallies.entrySet().stream()
                .filter(entry ->
                        entry.getValue().count > 1 && Set.copyOf(entry.getKey()).size() > 1)
                .map(entry -> new Motif(
                        entry.getKey(), entry.getValue().count, entry.getValue().seconds / entry.getValue().count))
                .max(Comparator.comparingInt(
                        motif -> (motif.count() - 1) * (motif.labels().size() - 1)));
    }

    private static void addRest(List<Label> piece, List<String> motif, List<List<Label>> rest) {
        List<String> texts = textsOf(piece);
        int from = 0;
        while (from < piece.size()) {
            int found = Collections.indexOfSubList(texts.subList(from, texts.size()), motif);
            int to = found < 0 ? piece.size() : from + found;
            rest.add(piece.subList(from, to));
            from = to + motif.size();
        }
    }

    private static List<String> textsOf(List<Label> labels) {
        return labels.stream().map(Label::text).toList();
    }
}
