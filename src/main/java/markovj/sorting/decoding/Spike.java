package markovj.sorting.decoding;

/**
 * A decoded spike.
 *
 * @param onset the sample at which its template begins, which may be fractional
 * @param amplitude the least-squares factor on the template, with the other spikes subtracted
 * @param confidence the probability that its neuron fired here, given the other spikes
 */
public record Spike(int template, double onset, float amplitude, float confidence) {
    public Spike later(double samples) {
        return new Spike(template, onset + samples, amplitude, confidence);
    }
}
