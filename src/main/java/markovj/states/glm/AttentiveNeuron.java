package markovj.states.glm;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.data.SpikeTrains;

/**
 * A simulated neuron that either ignores a white-noise stimulus, and fires at 20 Hz, or attends to it, and fires at
 * about 30 Hz. The stimulus also drives the switches both ways, which come about once a second. Each rate is a baseline
 * times exp(filter . stimulus) and is constant within a frame, so events are drawn at their exact times.
 */
public final class AttentiveNeuron {
    static final int IGNORING = 0;
    static final int ATTENTIVE = 1;
    private static final double FRAMES_PER_SECOND = 100;

    /** The frames that a filter spans, the present one first. */
    static final int LAGS = 16;

    private static final double MAX_SECONDS = 100_000;
    private static final double FIRING_NORM = 1.5;

    /** By state. White noise through a filter raises the mean rate by exp(norm^2 / 2). */
    private static final double[] FIRING_HZ = {20, 30 / Math.exp(FIRING_NORM * FIRING_NORM / 2)};

    private static final double SWITCHING_HZ = 0.15;
    private static final double SWITCHING_NORM = 2;

    private final double[] stimulus;
    private final double[] spikes;
    private final double[] switches;

    private AttentiveNeuron(double[] stimulus, double[] spikes, double[] switches) {
        this.stimulus = stimulus;
        this.spikes = spikes;
        this.switches = switches;
    }

    /** A recording that starts in the ignoring state, and is rounded up to whole frames. */
    public static AttentiveNeuron simulate(double seconds, long seed) {
        InputException.require(
                seconds > 0 && seconds <= MAX_SECONDS,
                "The duration must be above 0 and at most %.0f s, not %s.",
                MAX_SECONDS,
                seconds);
        SplittableRandom random = new SplittableRandom(seed);
        double[] stimulus = DoubleStream.generate(random::nextGaussian)
                .limit((long) Math.ceil(seconds * FRAMES_PER_SECOND))
                .toArray();
        double[][] firing = {firingFilter(IGNORING), firingFilter(ATTENTIVE)};
        double[][] leaving = {leavingFilter(IGNORING), leavingFilter(ATTENTIVE)};
        DoubleStream.Builder spikes = DoubleStream.builder();
        DoubleStream.Builder switches = DoubleStream.builder();
        int state = IGNORING;
        for (int frame = 0; frame < stimulus.length; frame++) {
            double time = frame / FRAMES_PER_SECOND;
            while (true) {
                double fire = FIRING_HZ[state] * gain(firing[state], stimulus, frame);
                double leave = SWITCHING_HZ * gain(leaving[state], stimulus, frame);
                time += random.nextExponential() / (fire + leave);
                if (time >= (frame + 1) / FRAMES_PER_SECOND) {
                    break;
                }
                if (random.nextDouble(fire + leave) < fire) {
                    spikes.add(time);
                } else {
                    switches.add(time);
                    state = 1 - state;
                }
            }
        }
        return new AttentiveNeuron(
                stimulus, spikes.build().toArray(), switches.build().toArray());
    }

    /** The true weight of each lag on the firing in a state: biphasic when attentive, and otherwise zero. */
    static double[] firingFilter(int state) {
        return scaled(lag -> bump(lag, 3, 1.3) - 0.6 * bump(lag, 7, 2), state == ATTENTIVE ? FIRING_NORM : 0);
    }

    /** The true weight of each lag on the rate of leaving a state. */
    static double[] leavingFilter(int state) {
        return scaled(
                lag -> state == IGNORING ? bump(lag, 5, 2) : bump(lag, 9, 1.5) - bump(lag, 4, 1.5), SWITCHING_NORM);
    }

    public double seconds() {
        return stimulus.length / FRAMES_PER_SECOND;
    }

    /** One trial of one unit, both named 0. */
    public SpikeTrains spikes() {
        return SpikeTrains.of(List.of("0"), List.of("0"), new double[][][] {{spikes}})
                .between(0, seconds());
    }

    /** One channel, with a sample for each frame. */
    public Signal stimulus() {
        return Signal.of(List.of(new Signal.Channel("stimulus", "")), List.<double[][]>of(new double[][] {stimulus}))
                .withRate(FRAMES_PER_SECOND);
    }

    /** When the state changed. The first change is to the attentive state. */
    public double[] switchTimes() {
        return switches.clone();
    }

    private static double gain(double[] filter, double[] stimulus, int frame) {
        double drive = 0;
        for (int lag = 0; lag < filter.length && lag <= frame; lag++) {
            drive += filter[lag] * stimulus[frame - lag];
        }
        return Math.exp(drive);
    }

    private static double bump(int lag, double centre, double width) {
        return Math.exp(-0.5 * Math.pow((lag - centre) / width, 2));
    }

    private static double[] scaled(IntToDoubleFunction shape, double norm) {
        double[] filter = IntStream.range(0, LAGS).mapToDouble(shape).toArray();
        double length = Math.sqrt(Arrays.stream(filter).map(w -> w * w).sum());
        return Arrays.stream(filter).map(w -> w * norm / length).toArray();
    }
}
