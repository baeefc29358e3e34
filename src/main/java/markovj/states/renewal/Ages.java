package markovj.states.renewal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.dsp.Scalars;
import markovj.hmm.emission.Observations;
import markovj.states.spikes.SpikeCounts;
import markovj.states.spikes.Trial;

/**
 * A trial in steps within which the state is constant, with each unit's time since its last spike at the steps' edges
 * and at its spikes. The steps of one unit are its intervals, and those of several are bins. An age is kept as its
 * place on a logarithmic grid. Before a unit's first spike its age is unknown and is kept as zero, which says nothing.
 */
final class Ages implements Observations {
    /** The grid runs from 0.1 ms to 50 minutes in steps of 3%. */
    static final int NODES = 576;

    private static final double FIRST_NODE = Math.log(1e-4);
    private static final double NODE_STEP = 0.03;

    /** 1.6 GB of ages in one trial. */
    private static final double MAX_AGES = 4e8;

    private final double[] edges;
    private final int units;
    private final float[] atEdges;
    private final int[] firstInterval;
    private final int[] unitOfInterval;
    private final float[] intervals;
    private final int[] stepOfFirstSpike;
    private final int offset;
    private final int steps;

    private Ages(Ages whole, int first, int end) {
        edges = whole.edges;
        units = whole.units;
        atEdges = whole.atEdges;
        firstInterval = whole.firstInterval;
        unitOfInterval = whole.unitOfInterval;
        intervals = whole.intervals;
        stepOfFirstSpike = whole.stepOfFirstSpike;
        offset = whole.offset + first;
        steps = end - first;
    }

    /** A spike at the same time as its unit's last is left out, since no density allows it. */
    Ages(Trial trial, double binSeconds) {
        units = trial.units();
        double[][] trains = IntStream.range(0, units)
                .mapToObj(unit -> distinct(trial.times(unit)))
                .toArray(double[][]::new);
        edges = units == 1 ? atSpikes(trial, trains[0]) : atBins(trial, binSeconds);
        offset = 0;
        steps = edges.length - 1;
        InputException.require(
                (double) edges.length * units <= MAX_AGES,
                "%d units in %d bins are too many for renewal states. Widen the bin, or choose fewer units.",
                units,
                steps);
        atEdges = new float[edges.length * units];
        firstInterval = new int[steps + 1];
        int[][] stepOfSpike = new int[units][];
        Arrays.setAll(stepOfSpike, unit -> follow(unit, trains[unit]));
        stepOfFirstSpike = Arrays.stream(stepOfSpike)
                .mapToInt(all -> all.length > 0 ? all[0] : -1)
                .toArray();
        for (int step = 0; step < steps; step++) {
            firstInterval[step + 1] += firstInterval[step];
        }
        unitOfInterval = new int[firstInterval[steps]];
        intervals = new float[unitOfInterval.length];
        int[] next = firstInterval.clone();
        for (int unit = 0; unit < units; unit++) {
            for (int spike = 1; spike < trains[unit].length; spike++) {
                int interval = next[stepOfSpike[unit][spike]]++;
                unitOfInterval[interval] = unit;
                intervals[interval] = place(trains[unit][spike] - trains[unit][spike - 1]);
            }
        }
    }

    /** The logarithm of the age, in seconds, at a node of the grid. */
    static double logSeconds(int node) {
        return FIRST_NODE + NODE_STEP * node;
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public int dimensions() {
        return units;
    }

    /** How many of a unit's intervals end in a step. */
    @Override
    public double value(int step, int unit) {
        return (double) IntStream.range(firstInterval(step), firstInterval(step + 1))
                .filter(interval -> unitOfInterval[interval] == unit)
                .count();
    }

    @Override
    public boolean isComplete() {
        return true;
    }

    @Override
    public Ages slice(int first, int end) {
        Objects.checkFromToIndex(first, end, steps);
        return new Ages(this, first, end);
    }

    /** When a step begins. */
    double edge(int step) {
        return edges[offset + step];
    }

    double seconds(int step) {
        return edge(step + 1) - edge(step);
    }

    /** A unit's age when a step begins. */
    float age(int step, int unit) {
        return atEdges[(offset + step) * units + unit];
    }

    /** The intervals that end in a step are numbered from here to just before the next step's first. */
    int firstInterval(int step) {
        return firstInterval[offset + step];
    }

    int unit(int interval) {
        return unitOfInterval[interval];
    }

    /** Whether a step holds the first spike of a unit, which ends no interval. */
    boolean holdsFirstSpike(int step, int unit) {
        return stepOfFirstSpike[unit] == offset + step;
    }

    float length(int interval) {
        return intervals[interval];
    }

    /** Records a unit's age at each edge and counts its intervals. A step holds its end but not its start. */
    private int[] follow(int unit, double[] train) {
        int[] stepOfSpike = new int[train.length];
        for (int step = 0, spike = 0; step < steps; step++) {
            for (; spike < train.length && (train[spike] <= edges[step + 1] || step == steps - 1); spike++) {
                stepOfSpike[spike] = step;
                firstInterval[step + 1] += spike > 0 ? 1 : 0;
            }
            atEdges[(step + 1) * units + unit] = spike > 0 ? place(edges[step + 1] - train[spike - 1]) : 0;
        }
        return stepOfSpike;
    }

    private static float place(double seconds) {
        return seconds > 0 ? (float) Scalars.clamp((Math.log(seconds) - FIRST_NODE) / NODE_STEP, 0, NODES - 2) : 0;
    }

    private static double[] distinct(double[] times) {
        return IntStream.range(0, times.length)
                .filter(spike -> spike == 0 || times[spike] > times[spike - 1])
                .mapToDouble(spike -> times[spike])
                .toArray();
    }

    private static double[] atSpikes(Trial trial, double[] train) {
        DoubleStream within = Arrays.stream(train).filter(t -> t > trial.startSeconds() && t < trial.endSeconds());
        return DoubleStream.concat(
                        DoubleStream.concat(DoubleStream.of(trial.startSeconds()), within),
                        DoubleStream.of(trial.endSeconds()))
                .toArray();
    }

    private static double[] atBins(Trial trial, double binSeconds) {
        return IntStream.rangeClosed(0, SpikeCounts.bins(trial, binSeconds))
                .mapToDouble(bin -> Math.min(trial.endSeconds(), trial.edge(bin, binSeconds)))
                .toArray();
    }
}
