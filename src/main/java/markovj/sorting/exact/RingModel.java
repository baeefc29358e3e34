package markovj.sorting.exact;

import java.util.Arrays;
import java.util.List;
import markovj.data.InputException;
import markovj.dsp.Vectors;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;
import markovj.sorting.rings.RingSpace;

/** A ring for each template, with a state for each of its samples. Amplitudes are 1, and the noise is white. */
final class RingModel {
    /** Three rings of 100 states, two at a time. A second of recording then takes about ten. */
    private static final int MOST_STATES = 50_000;

    final Chain chain;

    /** Indexed {@code [channel][joint state]}. */
    private final double[][] means;

    private final double[] halfEnergies;

    RingModel(RingSpace space, Window window, List<Template> templates) {
        chain = space.chain(
                templates.stream().mapToDouble(Template::onsetProbability).toArray());
        means = new double[window.channels()][];
        halfEnergies = new double[space.states()];
        for (int channel = 0; channel < means.length; channel++) {
            int first = channel * window.length();
            double[][] waveforms = new double[templates.size()][window.length()];
            for (int ring = 0; ring < waveforms.length; ring++) {
                float[] shape = templates.get(ring).shape();
                Arrays.setAll(waveforms[ring], i -> shape[first + i]);
            }
            double[] mean = space.means(waveforms);
            Arrays.setAll(halfEnergies, state -> halfEnergies[state] + mean[state] * mean[state] / 2);
            means[channel] = mean;
        }
    }

    /** The joint states of so many rings, if they are few enough to visit at every sample. */
    static RingSpace space(Window window, int rings, int mostActive) {
        int[] lengths = new int[rings];
        Arrays.fill(lengths, window.length() + 1);
        double states = RingSpace.size(lengths, mostActive);
        InputException.require(
                states <= MOST_STATES,
                "The exact model of %d templates, %d at a time, has %.3g states, and the limit is %d."
                        + " Lower the option max_overlapping, or leave method and decoding at their defaults.",
                rings,
                mostActive,
                states,
                MOST_STATES);
        return new RingSpace(lengths, mostActive);
    }

    /** The log-likelihood of each joint state over that of rest, for whitened samples. */
    Evidence evidence(float[][] samples) {
        return new Evidence() {
            @Override
            public int steps() {
                return samples[0].length;
            }

            @Override
            public void logLikelihoods(int step, double[] into) {
                for (int state = 0; state < halfEnergies.length; state++) {
                    into[state] = -halfEnergies[state];
                }
                for (int channel = 0; channel < means.length; channel++) {
                    Vectors.addScaled(into, samples[channel][step], means[channel]);
                }
            }
        };
    }
}
