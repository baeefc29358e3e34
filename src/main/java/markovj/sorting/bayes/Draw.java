package markovj.sorting.bayes;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Waveform;

/**
 * The state of a chain after a sweep.
 *
 * @param logLikelihood log p(recording, spikes | parameters)
 * @param plugIn the same at the parameters' posterior mean given the spikes, if the sampler knows it
 * @param logPosterior what ranks the draws for the maximum a posteriori
 */
public record Draw(
        Trains trains, Parameters parameters, double logLikelihood, OptionalDouble plugIn, double logPosterior) {
    /**
     * The same draw with its neurons numbered as in the reference. Rings of one length are interchangeable, so a chain
     * may swap them; they are swapped back for as long as that brings the waveforms nearer to the reference's.
     */
    Draw labelledAs(Parameters reference) {
        int[] order = IntStream.range(0, trains.neurons()).toArray();
        for (boolean swapped = true; swapped; ) {
            swapped = false;
            for (int a = 1; a < order.length; a++) {
                for (int b = 0; b < a; b++) {
                    if (trains.length(a) == trains.length(b)
                            && match(order[a], b, reference) + match(order[b], a, reference)
                                    > match(order[a], a, reference) + match(order[b], b, reference)) {
                        int held = order[a];
                        order[a] = order[b];
                        order[b] = held;
                        swapped = true;
                    }
                }
            }
        }
        return new Draw(trains.select(order), parameters.select(order), logLikelihood, plugIn, logPosterior);
    }

    private double match(int neuron, int label, Parameters reference) {
        Waveform waveform = parameters.waveforms().get(neuron);
        return waveform.product(reference.waveforms().get(label), 0, 0, waveform.length());
    }
}
