package markovj.channels.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Vectors;

/**
 * Finds the step, the baseline and the number of levels in a trace whose noise is nearly white. Ladders of every
 * plausible step race on the busiest excerpt. The winner's step is then fitted to the whole trace, and rungs are added
 * or removed while that pays.
 */
final class LadderSearch {
    private static final int EXCERPT = 2 * Pass.PIECE;

    /** EM finds a step from within about half of this ratio. */
    private static final double STEP_RATIO = 1.15;

    private static final int MAX_STEPS = 30;

    /** A field of every plausible step is narrowed as it learns. */
    private static final List<Round> HEATS = List.of(Round.ofAll(2), new Round(10, 5), new Round(3, 12));

    /** The winner's step on the whole trace, under each shape of baseline. */
    private static final List<Round> FINAL = List.of(Round.ofAll(3), new Round(1, 6));

    /** Ladders whose rungs overlap learn slowly. */
    private static final List<Round> SLOW_HEATS = List.of(Round.ofAll(8), new Round(2, 25));

    /** Ladders that differ from a fitted one by an end rung have little to learn. */
    private static final List<Round> SPRINT = List.of(Round.ofAll(2), new Round(1, 2));

    /** The steps tried in a trace with no noise start from this share of its range. */
    private static final double LEAST_NOISE = 1e-3;

    /** The price of a rung. */
    private static final double RUNG_NATS = 8;

    /** Rungs closer than this many standard deviations can also follow slow noise, and must gain more than it gives. */
    private static final double CLEAR_STEP = 1.5;

    /** Rungs closer than this overlap so much that the winner of the race is doubted. */
    private static final double FAINT_STEP = 2.5;

    private static final int FEW_CHANNELS = 3;

    /** Noise does not hold a level this many standard deviations away for so many samples. */
    private static final double UNMISTAKABLE_STEP = 6;

    private static final double LEAST_SAMPLES = 5;

    /** What following slow noise may gain, and so the handicap of rungs closer than {@link #CLEAR_STEP}. */
    private static final double SLOW_NOISE_NATS_PER_SAMPLE = 0.02;

    /** A rung held for fewer samples than this, and half as much as those around it, is only passed through. */
    private static final double PASSING_SAMPLES = 2.5;

    private final Trainer trainer;
    private final int maxChannels;

    /** The best ladders so far, up to a number, are each trained for so many passes. */
    private record Round(int ladders, int passes) {
        static Round ofAll(int passes) {
            return new Round(Integer.MAX_VALUE, passes);
        }
    }

    /** A trained ladder. Its score and the occupancy of its rungs are from before its last M-step. */
    private static final class Entry {
        private final LevelModel model;
        private final double score;
        private final double[] occupancy;

        Entry(LevelModel model, double score, double[] occupancy) {
            this.model = model;
            this.score = score;
            this.occupancy = occupancy;
        }
    }

    LadderSearch(Trainer trainer, int maxChannels) {
        this.trainer = trainer;
        this.maxChannels = maxChannels;
    }

    /** A ladder that rises from its baseline, with no end rung that the trace never visits. */
    LevelModel find() {
        Progress.Stage stage = trainer.progress.begin("Finding the levels", 3);
        Trainer excerpt = trainer.on(busiest(trainer.trace));
        double measured = excerpt.trace.noise(1);
        double noise = measured > LEAST_NOISE ? measured : LEAST_NOISE;
        List<LevelModel> ladders = ofEveryStep(excerpt, noise);
        Entry best = race(excerpt, ladders, HEATS);
        if (separation(best.model) < FAINT_STEP) {
            best = rareOpenings(excerpt, ladders, noise).orElse(fewerRungs(excerpt, best, noise));
        }
        stage.advance(1);
        if (excerpt.trace.length() < trainer.trace.length()) {
            double deviation = Math.sqrt(best.model.meanVariance());
            best = race(
                    trainer, new LadderStarts(trainer, deviation, maxChannels).of(best.model.response.step()), FINAL);
        }
        stage.advance(1);
        return trimmed(adjusted(best));
    }

    /**
     * The ladder with rungs added until it has so many channels. Those never seen go at the open end, unless the gating
     * clearly says that the channels were never all shut.
     */
    LevelModel extended(LevelModel seen, int channels) {
        Entry best = train(trainer, seen.withRungs(0, channels), 4);
        for (int below = 1; below <= channels - seen.channels(); below++) {
            Entry other = train(trainer, seen.withRungs(-below, channels - below), 4);
            if (other.score < best.score + RUNG_NATS) {
                break;
            }
            best = other;
        }
        return best.model;
    }

    /** First guesses, with steps from just below the noise to the whole range. */
    private List<LevelModel> ofEveryStep(Trainer excerpt, double noise) {
        double[] present =
                Arrays.stream(excerpt.trace.values).filter(Double::isFinite).toArray();
        double range = Arrays.stream(present).max().orElse(1)
                - Arrays.stream(present).min().orElse(0);
        LadderStarts starts = new LadderStarts(excerpt, noise, maxChannels);
        double ratio = Math.max(STEP_RATIO, Math.pow(range / noise, 1.0 / MAX_STEPS));
        List<LevelModel> ladders = new ArrayList<>();
        for (double step = Math.max(0.6 * noise, range / (2 * MAX_STEPS));
                ladders.isEmpty() || step < range * ratio;
                step *= ratio) {
            ladders.addAll(starts.of(step));
        }
        return ladders;
    }

    /** A few large openings gain less than a faint ladder does by following slow noise, yet they are the channel. */
    private static Optional<Entry> rareOpenings(Trainer trainer, List<LevelModel> ladders, double noise) {
        List<LevelModel> tall = ladders.stream()
                .filter(ladder -> ladder.response.step() > UNMISTAKABLE_STEP * noise)
                .toList();
        return Optional.of(tall)
                .filter(field -> !field.isEmpty())
                .map(field -> race(trainer, field, HEATS))
                .filter(entry -> entry.model.response.step() > UNMISTAKABLE_STEP * noise)
                .filter(entry -> Arrays.stream(entry.occupancy)
                                .filter(samples -> samples >= LEAST_SAMPLES)
                                .count()
                        > 1);
    }

    /** Where rungs overlap, many of them learn sooner than the right few, which therefore get a race of their own. */
    private static Entry fewerRungs(Trainer excerpt, Entry faint, double noise) {
        Entry best = faint;
        for (int channels = 1; channels < Math.min(FEW_CHANNELS + 1, faint.model.channels()); channels++) {
            List<LevelModel> ladders = new LadderStarts(excerpt, noise, channels).of(CLEAR_STEP * noise / 2);
            Entry other = race(excerpt, ladders, SLOW_HEATS);
            best = other.score > best.score ? other : best;
        }
        return best;
    }

    /** The step in standard deviations of the noise. */
    private static double separation(LevelModel ladder) {
        return Math.abs(ladder.response.step()) / Math.sqrt(ladder.meanVariance());
    }

    /** Adds or drops an end rung, or shifts a ladder that may grow no more, for as long as that pays. */
    private Entry adjusted(Entry start) {
        Entry best = start;
        for (int round = 0; round < maxChannels + 2; round++) {
            int top = best.model.channels();
            List<LevelModel> others = new ArrayList<>();
            int[][] ends = top < maxChannels
                    ? new int[][] {{-1, top}, {0, top + 1}, {1, top}, {0, top - 1}}
                    : new int[][] {{-1, top - 1}, {1, top + 1}, {1, top}, {0, top - 1}};
            for (int[] end : ends) {
                if (end[1] > end[0]) {
                    others.add(best.model.withRungs(end[0], end[1]));
                }
            }
            Entry other = race(trainer, others, SPRINT);
            if (other.score <= best.score) {
                break;
            }
            best = other;
        }
        return best;
    }

    /** The ladder without end rungs that hold less than a sample. */
    private static LevelModel trimmed(Entry entry) {
        int lowest = 0;
        int highest = entry.model.channels();
        while (highest - lowest > 1 && Math.min(entry.occupancy[lowest], entry.occupancy[highest]) < 1) {
            if (entry.occupancy[lowest] < entry.occupancy[highest]) {
                lowest++;
            } else {
                highest--;
            }
        }
        return highest - lowest == entry.model.channels() ? entry.model : entry.model.withRungs(lowest, highest);
    }

    private static Entry race(Trainer trainer, List<LevelModel> ladders, List<Round> rounds) {
        List<Entry> entries = List.of();
        List<LevelModel> running = ladders;
        for (Round round : rounds) {
            List<LevelModel> field = running.subList(0, Math.min(running.size(), round.ladders()));
            entries = Parallel.map(field.size(), i -> train(trainer, field.get(i), round.passes())).stream()
                    .sorted(Comparator.comparingDouble(entry -> -entry.score))
                    .toList();
            running = entries.stream().map(entry -> entry.model).toList();
        }
        return entries.get(0);
    }

    private static Entry train(Trainer trainer, LevelModel start, int passes) {
        LevelModel model = start;
        Pass pass = trainer.pass(model);
        for (int done = 1; done < passes; done++) {
            model = trainer.improve(model, pass);
            pass = trainer.pass(model);
        }
        double[] occupancy = pass.moments.occupancy();
        double samples = Vectors.sum(occupancy);
        double score = pass.logLikelihood() - RUNG_NATS * model.channels();
        if (separation(model) < CLEAR_STEP) {
            score -= SLOW_NOISE_NATS_PER_SAMPLE * samples;
        }
        if (hasPassingRung(model.space.lumping, pass.moves, occupancy)) {
            score -= samples;
        }
        return new Entry(trainer.improve(model, pass), score, occupancy);
    }

    /** A filter draws each step out, and a ladder of half the true step would explain the samples on the way. */
    private static boolean hasPassingRung(Lumping lumping, double[][] moves, double[] occupancy) {
        for (int state = 0; state < moves.length; state++) {
            int level = lumping.level(state);
            double below = Arrays.stream(occupancy, 0, level).max().orElse(0);
            double above =
                    Arrays.stream(occupancy, level + 1, occupancy.length).max().orElse(0);
            double held = Vectors.sum(moves[state]);
            boolean brief = held <= PASSING_SAMPLES * (held - moves[state][state]);
            if (brief && 2 * occupancy[level] + Math.sqrt(Math.min(below, above)) + 1 < Math.min(below, above)) {
                return true;
            }
        }
        return false;
    }

    /** The excerpt in which the current moves most over a few dozen samples. */
    private static Trace busiest(Trace trace) {
        int lag = 32;
        int best = 0;
        double most = -1;
        for (int from = 0; trace.length() > EXCERPT && from + EXCERPT / 2 < trace.length(); from += EXCERPT / 2) {
            int first = Math.min(from, trace.length() - EXCERPT);
            double movement = 0;
            for (int t = first + lag; t < first + EXCERPT; t++) {
                double change = trace.values[t] - trace.values[t - lag];
                movement += Double.isNaN(change) ? 0 : Math.min(1, change * change);
            }
            best = movement > most ? first : best;
            most = Math.max(most, movement);
        }
        return most > 0 ? trace.slice(best, best + EXCERPT) : trace;
    }
}
