package markovj.states.glm.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.dsp.Scalars;
import markovj.states.spikes.Trial;
import org.jspecify.annotations.Nullable;

/**
 * The stimulus of one trial, averaged over frames that each last one lag. The frames begin {@link Basis#reach} before
 * the trial. A sample holds until the next, and a frame is NaN where the stimulus is missing.
 */
final class Frames {
    /** A time this close below an edge, in frames or samples, is on it. */
    private static final double EDGE = 1e-6;

    private static final double MAX_FRAMES = 100_000_000;

    /** Averaging makes a constant input vary by less than this share of itself. */
    private static final double ROUNDING = 1e-12;

    private final double originSeconds;
    private final double frameSeconds;
    private final int reach;
    private final int count;
    private final double[][] values;

    private Frames(@Nullable Signal stimulus, Trial trial, Basis basis) {
        int sweep = stimulus == null || stimulus.sweeps().size() == 1 ? 0 : trial.index();
        frameSeconds = stimulus == null ? Math.max(1, 2 * trial.seconds()) : basis.lagSeconds();
        reach = basis.reach();
        // Frames longer than a bin keep step with the stimulus, and others with the bins.
        double anchor = stimulus != null && (basis.continuous() || frameSeconds > basis.binSeconds() * (1 + EDGE))
                ? stimulus.sweeps().get(sweep).startSeconds()
                : trial.startSeconds();
        originSeconds =
                anchor + (Math.floor((trial.startSeconds() - anchor) / frameSeconds + EDGE) - reach) * frameSeconds;
        double frames = Math.ceil((trial.endSeconds() - originSeconds) / frameSeconds - EDGE);
        InputException.require(
                frames <= MAX_FRAMES,
                "Lags of %s s are too short for %s s. Lengthen them.",
                frameSeconds,
                trial.seconds());
        count = Math.max(reach + 1, (int) frames);
        values = stimulus == null
                ? new double[0][]
                : Arrays.stream(stimulus.read(sweep))
                        .map(samples -> average(samples, stimulus.seconds(sweep, 0), stimulus.requireRate()))
                        .toArray(double[][]::new);
    }

    /** The frames of each trial. A stimulus of one sweep is the same in them all. */
    static List<Frames> of(@Nullable Signal stimulus, List<Trial> trials, Basis basis) {
        int sweeps = stimulus == null ? 1 : stimulus.sweeps().size();
        InputException.require(
                sweeps == 1 || sweeps == trials.size(),
                "The stimulus has %d sweeps, but the spikes have %d trials. Give one sweep, or one for each trial."
                        + " A row with no time declares a trial without spikes.",
                sweeps,
                trials.size());
        return trials.stream().map(trial -> new Frames(stimulus, trial, basis)).toList();
    }

    /** Each channel's mean and spread during the trials. */
    static List<Basis.Input> inputs(Signal stimulus, List<Trial> trials, Basis basis) {
        List<Frames> all = of(stimulus, trials, basis);
        List<Basis.Input> inputs = new ArrayList<>();
        for (int channel = 0; channel < stimulus.channels().size(); channel++) {
            double[] seen = seen(all, channel);
            DoubleSummaryStatistics range = Arrays.stream(seen).summaryStatistics();
            double mean = range.getAverage();
            double variance = Arrays.stream(seen)
                    .map(x -> (x - mean) * (x - mean))
                    .average()
                    .orElse(0);
            boolean varies = range.getMax() - range.getMin() > ROUNDING * Math.abs(mean);
            inputs.add(
                    new Basis.Input(stimulus.channels().get(channel).label(), mean, varies ? Math.sqrt(variance) : 1));
        }
        return inputs;
    }

    /** The share of the trials' time for which every channel is known. */
    static double coverage(List<Frames> all) {
        double frames =
                all.stream().mapToDouble(trial -> trial.count - trial.reach).sum();
        return IntStream.range(0, all.get(0).values.length)
                .mapToDouble(channel -> seen(all, channel).length / frames)
                .min()
                .orElse(1);
    }

    int count() {
        return count;
    }

    /** The frame that holds a time of the trial. */
    int at(double seconds) {
        return (int) Scalars.clamp((seconds - originSeconds) / frameSeconds + EDGE, reach, count - 1);
    }

    /** When a frame gives way to the next. */
    double endSeconds(int frame) {
        return frame == count - 1 ? Double.POSITIVE_INFINITY : originSeconds + (frame + 1) * frameSeconds;
    }

    /** A channel in standard deviations, with its mean where it is missing. */
    double[] standardized(int channel, Basis.Input input) {
        return Arrays.stream(values[channel])
                .map(x -> Double.isNaN(x) ? 0 : (x - input.mean()) / input.spread())
                .toArray();
    }

    private static double[] seen(List<Frames> all, int channel) {
        return all.stream()
                .flatMapToDouble(trial -> Arrays.stream(trial.values[channel], trial.reach, trial.count))
                .filter(x -> !Double.isNaN(x))
                .toArray();
    }

    private double[] average(double[] samples, double startSeconds, double rate) {
        double[] means = new double[count];
        for (int frame = 0; frame < count; frame++) {
            double from = (originSeconds + frame * frameSeconds - startSeconds) * rate;
            double to = from + frameSeconds * rate;
            double sum = 0;
            double weight = 0;
            for (int i = (int) Math.max(0, from + EDGE); i < Math.min(samples.length, to - EDGE); i++) {
                if (Double.isFinite(samples[i])) {
                    double overlap = Math.min(to, i + 1) - Math.max(from, i);
                    sum += overlap * samples[i];
                    weight += overlap;
                }
            }
            means[frame] = weight > 0 ? sum / weight : Double.NaN;
        }
        return means;
    }
}
