package markovj.sorting.multiunit;

import markovj.sorting.voltage.Voltage;

/**
 * The conjugate priors: Beta(spikes, silences) on each waveform's probability at a sample, and inverse gamma on the
 * noise's variance.
 *
 * @param floor variance that is added to each sample's squared residual
 */
record ActivityPrior(double spikes, double silences, double noiseShape, double noiseScale, double floor) {
    /** The prior on a rate weighs as much as half a spike in this time. */
    private static final double SECONDS = 0.05;

    /**
     * Weak priors. The whitener assumes more noise than there is in bands that the amplifier emptied. That noise is
     * counted here too, or the variance would come out lower than it is in the band of the spikes.
     */
    static ActivityPrior of(Voltage voltage) {
        return new ActivityPrior(
                0.5,
                SECONDS * voltage.rate(),
                2,
                2,
                Math.max(0, 1 - voltage.whitener().power()));
    }
}
