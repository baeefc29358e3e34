package markovj.motion.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The displacement of a head-fixed animal's brain along one axis, as a smooth function of time: slow drift, breathing,
 * heartbeat, and shaking while the animal runs. It is a sum of sinusoids, and nothing like a random walk.
 */
public final class Trajectory {
    private static final int SHAKES = 12;

    private final List<Wave> resting = new ArrayList<>();
    private final List<Wave> running = new ArrayList<>();

    /** A sinusoid. */
    private record Wave(double amplitude, double hertz, double phase) {
        double at(double seconds) {
            return amplitude * Math.sin(2 * Math.PI * hertz * seconds + phase);
        }
    }

    /** Takes the standard deviation of the shaking, in pixels. */
    public Trajectory(double pixels, SplittableRandom random) {
        resting.add(new Wave(0.4 * pixels, random.nextDouble(0.01, 0.03), phase(random)));
        resting.add(new Wave(0.15 * pixels, random.nextDouble(2.5, 3.5), phase(random)));
        resting.add(new Wave(0.08 * pixels, random.nextDouble(9, 11), phase(random)));
        for (int i = 0; i < SHAKES; i++) {
            // Evenly spread in octaves from 1 to 11 Hz, which spans a mouse's stride and its first harmonic.
            double hertz = Math.pow(11, (i + random.nextDouble()) / SHAKES);
            running.add(new Wave(pixels * Math.sqrt(2.0 / SHAKES), hertz, phase(random)));
        }
    }

    public double at(double seconds) {
        // Bouts of a few seconds, from two rhythms that never fall into step; the same on both axes.
        double urge = Math.sin(1.3 * seconds - 0.6) + 0.6 * Math.sin(0.47 * seconds);
        return sum(resting, seconds) + sum(running, seconds) / (1 + Math.exp(-8 * urge));
    }

    private static double sum(List<Wave> waves, double seconds) {
        double sum = 0;
        for (Wave wave : waves) {
            sum += wave.at(seconds);
        }
        return sum;
    }

    private static double phase(SplittableRandom random) {
        return random.nextDouble(2 * Math.PI);
    }
}
