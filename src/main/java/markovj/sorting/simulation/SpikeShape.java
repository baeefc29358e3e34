package markovj.sorting.simulation;

import java.util.SplittableRandom;

/**
 * A neuron's spike on each channel: a trough between a small and a larger positive phase, each a Gaussian bump. The
 * trough at time 0 on the best channel is about 1 deep.
 */
public final class SpikeShape {
    /** The spike is zero outside these times. */
    public static final double SECONDS_BEFORE = 0.001;

    public static final double SECONDS_AFTER = 0.0025;

    /** Irrational steps, which keep any number of units apart in each parameter (an additive recurrence). */
    private static final double[] STEPS = {0.618034, 0.414214, 0.732051, 0.236068};

    private static final double JITTER = 0.1;

    private final double troughWidth;
    private final double reboundTime;
    private final double rebound;
    private final double prelude;
    private final double[] gains;
    private final double[] delays;

    /** A shape that differs from those of the other units, and is largest on the channel {@code unit % channels}. */
    public SpikeShape(int unit, int channels, SplittableRandom random) {
        troughWidth = spaced(0, unit, 0.09e-3, 0.2e-3, random);
        reboundTime = troughWidth * spaced(1, unit, 2.8, 4.5, random);
        rebound = spaced(2, unit, 0.2, 0.6, random);
        prelude = spaced(3, unit, 0.02, 0.35, random);
        gains = new double[channels];
        delays = new double[channels];
        for (int channel = 0; channel < channels; channel++) {
            boolean best = channel == unit % channels;
            gains[channel] = best ? 1 : random.nextDouble(0.15, 0.8);
            delays[channel] = best ? 0 : random.nextDouble(-0.04e-3, 0.04e-3);
        }
    }

    public double at(double seconds, int channel) {
        double time = seconds - delays[channel];
        return gains[channel] * wave(time) / -wave(0);
    }

    private double wave(double seconds) {
        return prelude * bump(seconds, -2.2 * troughWidth, 0.8 * troughWidth)
                - bump(seconds, 0, troughWidth)
                + rebound * bump(seconds, reboundTime, 0.38 * reboundTime);
    }

    private static double bump(double seconds, double centre, double width) {
        double distance = (seconds - centre) / width;
        return Math.exp(-0.5 * distance * distance);
    }

    private static double spaced(int parameter, int unit, double least, double most, SplittableRandom random) {
        double place = (unit + 0.25) * STEPS[parameter] % 1;
        return least + (most - least) * (place * (1 - JITTER) + JITTER * random.nextDouble());
    }
}
