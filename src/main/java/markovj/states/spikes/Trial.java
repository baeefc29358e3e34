package markovj.states.spikes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.SpikeTrains;
import markovj.dsp.Vectors;

/** One trial of some spike trains, with the time for which it was observed. It is immutable. */
public record Trial(SpikeTrains trains, int index, double startSeconds, double endSeconds) {
    /** A trial has ended early if its closing silence is this many times as long as any silence within it. */
    private static final double SILENCE_RATIO = 3;

    /** It must also have missed this many spikes at its own mean rate, which chance all but never does. */
    private static final double MISSED_SPIKES = 20;

    /** The edges of bins are given to a nanosecond. */
    private static final double PER_SECOND = 1e9;

    /**
     * Every trial, in order. A table of spikes does not say when each trial ended. So unless an end was given, a trial
     * that falls silent for good, long before the others, is taken to end at its last spike.
     */
    public static List<Trial> all(SpikeTrains trains) {
        return Parallel.map(trains.trials().size(), index -> {
            Trial whole = new Trial(trains, index, trains.startSeconds(), trains.endSeconds());
            return trains.isEndGiven() || trains.trials().size() == 1 ? whole : whole.withoutClosingSilence();
        });
    }

    /** The same, with a warning of any trial that is taken to have ended before the others. */
    public static List<Trial> all(SpikeTrains trains, Progress progress) {
        List<Trial> trials = all(trains);
        List<String> early = trials.stream()
                .filter(trial -> trial.endSeconds < trial.trains.endSeconds())
                .map(Trial::name)
                .toList();
        if (!early.isEmpty()) {
            progress.warn("Some trials fall silent long before the others, and are taken to end at their last spike: "
                    + ModelUnits.some(early) + ". If all are of one length, give the end.");
        }
        return trials;
    }

    /** Refuses trains from which nothing can be learnt. */
    public static void requireSpikes(SpikeTrains trains) {
        InputException.require(
                trains.spikes() > 0 && trains.endSeconds() > trains.startSeconds(),
                "There are no spikes to learn from between %s s and %s s. Check the start, the end and the units.",
                trains.startSeconds(),
                trains.endSeconds());
    }

    /** The place of the first of the units with the most spikes. */
    public static int busiestUnit(SpikeTrains trains) {
        return Vectors.argMax(trains.units().stream()
                .mapToDouble(unit -> (double) trains.withUnits(List.of(unit)).spikes())
                .toArray());
    }

    /** When one of this trial's bins begins. */
    public double edge(int bin, double binSeconds) {
        return edge(startSeconds, bin, binSeconds);
    }

    /** When a bin begins, without the binary rounding that would print 0.06 as 0.06000000000000001. */
    public static double edge(double startSeconds, int bin, double binSeconds) {
        return Math.rint((startSeconds + bin * binSeconds) * PER_SECOND) / PER_SECOND;
    }

    /** The user's identifier. */
    public String name() {
        return trains.trials().get(index);
    }

    public int units() {
        return trains.units().size();
    }

    public double seconds() {
        return endSeconds - startSeconds;
    }

    /** A copy of one unit's spike times, in rising order. */
    public double[] times(int unit) {
        return trains.times(index, unit);
    }

    /** The times from each of a unit's spikes to its next. */
    public DoubleStream intervals(int unit) {
        double[] times = times(unit);
        return IntStream.range(1, times.length).mapToDouble(spike -> times[spike] - times[spike - 1]);
    }

    /** The spike times of all units together, in rising order. */
    public double[] pooledTimes() {
        double[] times = IntStream.range(0, units())
                .mapToObj(this::times)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Arrays.sort(times);
        return times;
    }

    private Trial withoutClosingSilence() {
        double[] times = pooledTimes();
        double last = startSeconds;
        double longest = 0;
        for (double time : times) {
            longest = Math.max(longest, time - last);
            last = time;
        }
        double silence = endSeconds - last;
        boolean endedEarly = last > startSeconds
                && silence > SILENCE_RATIO * longest
                && silence * times.length > MISSED_SPIKES * (last - startSeconds);
        return endedEarly ? new Trial(trains, index, startSeconds, last) : this;
    }
}
