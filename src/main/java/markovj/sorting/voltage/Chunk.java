package markovj.sorting.voltage;

import java.util.BitSet;

/**
 * The voltage of a stretch.
 *
 * @param samples indexed {@code [channel][sample]}
 * @param missing the samples that were not recorded, on any channel; they are zero on all
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Chunk(Stretch stretch, float[][] samples, BitSet missing) {
    public int length() {
        return stretch.length();
    }

    public int channels() {
        return samples.length;
    }

    /** Sets the missing samples to zero. */
    Chunk blanked() {
        for (float[] channel : samples) {
            missing.stream().forEach(sample -> channel[sample] = 0);
        }
        return this;
    }
}
