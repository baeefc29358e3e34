package markovj.sorting.decoding;

import markovj.dsp.Rows;

/**
 * One ring of states: a waveform that a neuron adds to the whitened voltage, times an amplitude drawn for each spike.
 *
 * @param onsetProbability of a spike at each sample
 * @param spread the standard deviation of the amplitude, whose mean is 1
 * @param misfit the energy by which a typical spike differs from its scaled waveform, beyond the noise
 * @param neuron templates of one neuron share its refractory period
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Template(float[] shape, double onsetProbability, double spread, double misfit, int neuron) {
    /** The sum of the squared waveform, in variances of the noise. */
    public double energy() {
        return Rows.dot(shape, shape);
    }

    /** Whether its spikes change shape by more than noise, so that other templates are tempted to patch them. */
    public boolean varies() {
        return misfit > 2;
    }

    public Template withShape(float[] other) {
        return new Template(other, onsetProbability, spread, misfit, neuron);
    }

    public Template withOnsetProbability(double other) {
        return new Template(shape, other, spread, misfit, neuron);
    }

    public Template withNeuron(int other) {
        return new Template(shape, onsetProbability, spread, misfit, other);
    }
}
