package markovj.sorting.decoding;

import java.util.List;

/** Finds the most probable spikes in whitened voltage. */
public interface Decoder {
    /** A spike as a decoder finds it: one of the bank's variants, beginning at a whole sample. */
    record Onset(int variant, int sample) {}

    /** Prepares templates for this decoder. */
    Bank bank(Window window, List<Template> templates);

    /**
     * The spikes in order of time.
     *
     * @param correlations from {@link Bank#correlate}
     */
    List<Onset> decode(Bank bank, float[][] samples, float[][] correlations);
}
