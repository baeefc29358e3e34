package markovj.alignment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import markovj.alignment.sound.Sonogram;
import markovj.hmm.pair.PairPath.Step;

/** How one song corresponds to another. Frames count from 0, and times are NaN for an image with no time scale. */
public final class SongAlignment {
    /** A gap of up to this many frames is a difference in tempo, and a match as short is chance. */
    private static final int SLACK_FRAMES = 4;

    private final Sonogram first;
    private final Sonogram second;
    private final List<Match> matches;
    private final List<Stretch> stretches = new ArrayList<>();
    private final double similarity;

    /** Two frames that the best alignment matches, with the times of their centres and the match's probability. */
    public record Match(int firstFrame, int secondFrame, double firstSeconds, double secondSeconds, double posterior) {}

    /** What became of a stretch. */
    public enum Fate {
        MATCHED,
        /** In the first song only. */
        DROPPED,
        /** In the second song only. */
        INSERTED
    }

    /** The frames from {@code from} to just before {@code to}, which are none in the song that lacks a stretch. */
    public record Span(int from, int to) {
        private static final Span NONE = new Span(0, 0);

        public int frames() {
            return to - from;
        }
    }

    /** A part of one song or of both, with the mean posterior of its matches, or NaN. */
    public record Stretch(Fate fate, Span first, Span second, double posterior) {}

    SongAlignment(Sonogram first, Sonogram second, List<Step> steps, List<Double> posteriors, double similarity) {
        this.first = first;
        this.second = second;
        this.similarity = similarity;
        matches = IntStream.range(0, steps.size())
                .mapToObj(index -> {
                    int one = steps.get(index).first();
                    int other = steps.get(index).second();
                    return new Match(one, other, first.seconds(one), second.seconds(other), posteriors.get(index));
                })
                .toList();
        findMatchedStretches();
        List<Span> dropped = gaps(stretches.stream().map(Stretch::first).toList(), first.frames());
        List<Span> inserted = gaps(stretches.stream().map(Stretch::second).toList(), second.frames());
        dropped.forEach(span -> stretches.add(new Stretch(Fate.DROPPED, span, Span.NONE, Double.NaN)));
        inserted.forEach(span -> stretches.add(new Stretch(Fate.INSERTED, Span.NONE, span, Double.NaN)));
    }

    public String firstName() {
        return first.name();
    }

    public String secondName() {
        return second.name();
    }

    /** In the order of the second song. */
    public List<Match> matches() {
        return matches;
    }

    /** The matched ones in the order of the second song, then the dropped, then the inserted. */
    public List<Stretch> stretches() {
        return List.copyOf(stretches);
    }

    /**
     * The log-odds, summed over alignments, that the songs are related, in nats a frame: of the two songs' mean length,
     * or in local mode of the second song.
     */
    public double similarity() {
        return similarity;
    }

    /** The share of the first song that is in no dropped stretch. */
    public double firstMatchedShare() {
        return 1 - frames(Fate.DROPPED) / first.frames();
    }

    /** The share of the second song that is in no inserted stretch. */
    public double secondMatchedShare() {
        return 1 - frames(Fate.INSERTED) / second.frames();
    }

    Sonogram first() {
        return first;
    }

    Sonogram second() {
        return second;
    }

    List<Stretch> stretches(Fate fate) {
        return stretches.stream().filter(stretch -> stretch.fate() == fate).toList();
    }

    /** Whether one match carries on the stretch of another. */
    static boolean continues(Match before, Match after) {
        int skipped = after.firstFrame() - before.firstFrame() - 1;
        return skipped >= 0 && Math.max(skipped, after.secondFrame() - before.secondFrame() - 1) <= SLACK_FRAMES;
    }

    private double frames(Fate fate) {
        return stretches(fate).stream()
                .mapToInt(stretch -> stretch.first().frames() + stretch.second().frames())
                .sum();
    }

    private void findMatchedStretches() {
        int start = 0;
        for (int end = 1; end <= matches.size(); end++) {
            if (end < matches.size() && continues(matches.get(end - 1), matches.get(end))) {
                continue;
            }
            List<Match> run = matches.subList(start, end);
            if (run.size() > SLACK_FRAMES || run.size() == Math.min(first.frames(), second.frames())) {
                Match last = matches.get(end - 1);
                stretches.add(new Stretch(
                        Fate.MATCHED,
                        new Span(run.get(0).firstFrame(), last.firstFrame() + 1),
                        new Span(run.get(0).secondFrame(), last.secondFrame() + 1),
                        run.stream().mapToDouble(Match::posterior).average().orElseThrow()));
            }
            start = end;
        }
    }

    private static List<Span> gaps(List<Span> matched, int frames) {
        BitSet free = new BitSet();
        free.set(0, frames);
        matched.forEach(span -> free.clear(span.from(), span.to()));
        List<Span> gaps = new ArrayList<>();
        for (int from = free.nextSetBit(0); from >= 0; from = free.nextSetBit(free.nextClearBit(from))) {
            gaps.add(new Span(from, free.nextClearBit(from)));
        }
        gaps.removeIf(gap -> gap.frames() <= SLACK_FRAMES && gap.frames() < frames);
        return gaps;
    }
}
