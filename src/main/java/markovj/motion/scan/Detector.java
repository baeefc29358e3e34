package markovj.motion.scan;

import java.io.Serializable;

/**
 * The map from a channel's pixel values to photons: {@code (value - offset) / gain} has a variance equal to its mean.
 * The gain includes the detector's excess noise, and the offset its read noise.
 */
record Detector(double gain, double offset) implements Serializable {
    /** Leaves values as they are. */
    static final Detector RAW = new Detector(1, 0);
}
