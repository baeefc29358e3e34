package markovj.sorting.simulation;

import static markovj.sorting.RecordingSimulation.REFRACTORY_SECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import markovj.sorting.SimulatedRecording.Spike;

/**
 * A Poisson process with a dead time, thinned to follow a sine of 1 Hz.
 *
 * @param hertz the mean rate, a burst counting as one
 * @param modulation the share by which the rate swings
 * @param bursts the probability that a smaller and wider spike follows
 */
public record FiringPattern(double hertz, double modulation, double bursts) {
    /** The standard deviation of a spike's size, as a share. */
    private static final double SIZE_SPREAD = 0.04;

    /** Within a burst, the spikes approach this share of their size, each covering part of the rest of the way. */
    private static final double BURST_SIZE = 0.55;

    private static final double BURST_RETENTION = 0.6;

    /** A unit's spikes in order. Each lies wholly within a record of so many seconds. */
    public List<Spike> draw(int unit, double seconds, SplittableRandom random) {
        List<Spike> spikes = new ArrayList<>();
        double highest = (1 + modulation) / (1 / hertz - REFRACTORY_SECONDS);
        double end = seconds - SpikeShape.SECONDS_AFTER;
        double time = SpikeShape.SECONDS_BEFORE + random.nextExponential() / highest;
        for (; time < end; time += random.nextExponential() / highest) {
            if (random.nextDouble(1 + modulation) < 1 + modulation * Math.sin(2 * Math.PI * time)) {
                double size = 1;
                boolean more = true;
                while (more && time < end) {
                    double amplitude = size * (1 + SIZE_SPREAD * random.nextGaussian());
                    spikes.add(new Spike(time, unit, amplitude, 1 + (1 - size) / 2));
                    size = BURST_SIZE + BURST_RETENTION * (size - BURST_SIZE);
                    more = random.nextDouble() < bursts;
                    time += REFRACTORY_SECONDS * (more ? random.nextDouble(1, 2) : 1);
                }
            }
        }
        return spikes;
    }
}
