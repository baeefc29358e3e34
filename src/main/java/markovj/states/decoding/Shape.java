package markovj.states.decoding;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import markovj.data.ModelFields;
import markovj.data.Progress;
import markovj.states.spikes.SpikeCounts;

/** The families that can sit on a committee. Those timed by the clock span the time scales that a response may have. */
public enum Shape {
    POISSON_FINE(400, 0.75),
    POISSON_SMOOTH(40, 2.5),
    GAUSSIAN_20(20, 1),
    GAUSSIAN_10(10, 0.7),
    GAUSSIAN_5(5, 0.4),
    LEFT_TO_RIGHT(0, 0),
    ERGODIC(0, 0);

    private final int slots;
    private final double smoothing;

    /** Takes the numbers of {@link Slots}, or zeros where the states are hidden. */
    Shape(int slots, double smoothing) {
        this.slots = slots;
        this.smoothing = smoothing;
    }

    /** As tables and saved models spell it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the states follow the clock. */
    public boolean isTimed() {
        return slots > 0;
    }

    /** What the names of its fields in a saved model begin with. */
    String prefix() {
        return key() + "_";
    }

    Family<?> learn(List<SpikeCounts> trials, int bins, OptionalInt states, long seed, Progress progress) {
        return switch (this) {
            case POISSON_FINE, POISSON_SMOOTH -> TimedPoisson.learn(new Slots(bins, slots, smoothing), trials);
            case GAUSSIAN_20, GAUSSIAN_10, GAUSSIAN_5 -> TimedGaussian.learn(new Slots(bins, slots, smoothing), trials);
            case LEFT_TO_RIGHT -> Switching.leftToRight(trials, bins, states, progress);
            case ERGODIC -> Switching.ergodic(trials, states, seed, progress);
        };
    }

    Family<?> read(ModelFields fields) {
        return switch (this) {
            case POISSON_FINE, POISSON_SMOOTH -> TimedPoisson.read(prefix(), fields);
            case GAUSSIAN_20, GAUSSIAN_10, GAUSSIAN_5 -> TimedGaussian.read(prefix(), fields);
            case LEFT_TO_RIGHT, ERGODIC -> Switching.read(prefix(), fields);
        };
    }
}
