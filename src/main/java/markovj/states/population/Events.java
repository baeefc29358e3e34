package markovj.states.population;

import java.util.Arrays;
import markovj.states.spikes.Trial;

/** The moments at which a trial's state matters in continuous time: its start, each spike of any unit, and its end. */
final class Events {
    /** The unit of a moment that is no spike. */
    static final int NONE = -1;

    private final double[] times;
    private final int[] units;

    private Events(double[] times, int[] units) {
        this.times = times;
        this.units = units;
    }

    static Events of(Trial trial) {
        double[] spikes = trial.pooledTimes();
        double[] times = new double[spikes.length + 2];
        times[0] = trial.startSeconds();
        System.arraycopy(spikes, 0, times, 1, spikes.length);
        times[times.length - 1] = trial.endSeconds();
        int[] units = new int[times.length];
        Arrays.fill(units, NONE);
        // The spikes that share a time fill the places from the one that a search finds first.
        int[] taken = new int[spikes.length];
        for (int unit = 0; unit < trial.units(); unit++) {
            for (double time : trial.times(unit)) {
                int first = Arrays.binarySearch(spikes, time);
                while (first > 0 && spikes[first - 1] == time) {
                    first--;
                }
                units[1 + first + taken[first]++] = unit;
            }
        }
        return new Events(times, units);
    }

    /** The same, with empty moments spread through every gap that is longer than this. */
    Events withGapsAtMost(double seconds) {
        int size = 1;
        for (int event = 0; event + 1 < size(); event++) {
            size = Math.addExact(size, pieces(event, seconds));
        }
        if (size == size()) {
            return this;
        }
        double[] moreTimes = new double[size];
        int[] moreUnits = new int[size];
        Arrays.fill(moreUnits, NONE);
        for (int event = 0, at = 0; event + 1 < size(); event++) {
            moreUnits[at] = units[event];
            for (int piece = 0, pieces = pieces(event, seconds); piece < pieces; piece++) {
                moreTimes[at++] = times[event] + gap(event) * piece / pieces;
            }
        }
        moreTimes[size - 1] = times[size() - 1];
        return new Events(moreTimes, moreUnits);
    }

    int size() {
        return times.length;
    }

    int unit(int event) {
        return units[event];
    }

    /** The time to the next moment. */
    double gap(int event) {
        return times[event + 1] - times[event];
    }

    /** Where the time that is nearer to this moment than to the one before begins. */
    double edge(int event) {
        return (times[Math.max(0, event - 1)] + times[Math.min(size() - 1, event)]) / 2;
    }

    private int pieces(int event, double seconds) {
        return (int) Math.max(1, Math.ceil(gap(event) / seconds));
    }
}
