package markovj.states.glm.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.states.spikes.SpikeCounts;
import markovj.states.spikes.Trial;

/** Cuts trials into steps, one after another, and notes what the filters see in each. */
final class Timeline {
    /** A step of continuous time lasts at most this share of the time in which the traces change. */
    static final double PACE = 0.25;

    /** No step is longer than this, so that the posteriors can be followed through a silence. */
    static final double LONGEST_SECONDS = 0.1;

    /** A smaller trace is taken as zero, since its products would be subnormal, and slow. */
    private static final double LEAST_TRACE = 1e-30;

    final DoubleStream.Builder starts = DoubleStream.builder();
    final DoubleStream.Builder lengths = DoubleStream.builder();
    final IntStream.Builder counts = IntStream.builder();
    final IntStream.Builder frames = IntStream.builder();
    final List<DoubleStream.Builder> history;

    private final Basis basis;
    private final double[] decays;
    private final double fastest;
    private final double pace;
    private int steps;
    private int framesBefore;

    Timeline(Basis basis, double pace) {
        this.basis = basis;
        this.pace = pace;
        decays = basis.decaySeconds().stream().mapToDouble(Double::doubleValue).toArray();
        fastest = Arrays.stream(decays).min().orElse(Double.POSITIVE_INFINITY);
        history =
                Arrays.stream(decays).mapToObj(decay -> DoubleStream.builder()).toList();
    }

    /** Adds a trial, and returns the number of steps so far. */
    int add(Trial trial, Frames stimulus) {
        if (basis.continuous()) {
            addIntervals(trial, stimulus);
        } else {
            addBins(trial, stimulus);
        }
        framesBefore += stimulus.count();
        return steps;
    }

    /** A trace sees the bins before the present one: h(t) = y(t - 1) + exp(-bin / decay) h(t - 1). */
    private void addBins(Trial trial, Frames stimulus) {
        double bin = basis.binSeconds();
        int[] spikes = SpikeCounts.of(trial, bin).counts(0);
        double[] kept =
                Arrays.stream(decays).map(decay -> Math.exp(-bin / decay)).toArray();
        double[] traces = new double[decays.length];
        for (int i = 0; i < spikes.length; i++) {
            double start = trial.startSeconds() + i / (1 / bin);
            addStep(start, bin, spikes[i], stimulus.at(start + bin / 2), traces);
            for (int trace = 0; trace < traces.length; trace++) {
                traces[trace] = spikes[i] + kept[trace] * traces[trace];
            }
        }
    }

    /** A spike is a step of no length. Spikes at one time share a step, and so are not each other's history. */
    private void addIntervals(Trial trial, Frames stimulus) {
        double[] times = trial.times(0);
        double[] traces = new double[decays.length];
        double last = trial.startSeconds();
        for (int spike = 0; spike < times.length; ) {
            double time = times[spike];
            int first = spike;
            while (spike < times.length && times[spike] == time) {
                spike++;
            }
            double[] seen = addSilence(last, time, traces, stimulus);
            addStep(time, 0, spike - first, stimulus.at(time), seen);
            traces = decayed(traces, time - last);
            for (int trace = 0; trace < traces.length; trace++) {
                traces[trace] += spike - first;
            }
            last = time;
        }
        addSilence(last, trial.endSeconds(), traces, stimulus);
    }

    /**
     * The traces change fastest just after a spike, so steps grow with the time since it, and end with each frame. A
     * step sees the traces at its middle. It is planned from the past alone, and a spike that cuts it short sees the
     * same traces, which are returned. The likelihood is then exactly that of a point process. Were the spike to see
     * its own, a fit could raise the rate at the spikes without paying for it in between.
     */
    private double[] addSilence(double from, double to, double[] traces, Frames stimulus) {
        double start = from;
        while (true) {
            int frame = stimulus.at(start);
            double planned = Math.min(LONGEST_SECONDS, pace * (start - from + fastest));
            double end = Math.max(Math.nextUp(start), Math.min(stimulus.endSeconds(frame), start + planned));
            double[] seen = decayed(traces, (start + end) / 2 - from);
            if (start < to) {
                addStep(start, Math.min(end, to) - start, 0, frame, seen);
            }
            if (end > to) {
                return seen;
            }
            start = end;
        }
    }

    private double[] decayed(double[] traces, double seconds) {
        double[] later = new double[traces.length];
        Arrays.setAll(later, trace -> traces[trace] * Math.exp(-seconds / decays[trace]));
        return later;
    }

    private void addStep(double start, double length, int count, int frame, double[] traces) {
        starts.add(start);
        lengths.add(length);
        counts.add(count);
        frames.add(framesBefore + frame);
        for (int trace = 0; trace < traces.length; trace++) {
            history.get(trace).add(traces[trace] < LEAST_TRACE ? 0 : traces[trace]);
        }
        steps++;
    }
}
