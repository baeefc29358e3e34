package markovj.sorting.bayes.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import markovj.dsp.Partition;
import markovj.dsp.Rows;

/**
 * Everything but the spikes. A sample is the sum of the active rings' waveforms and Gaussian noise, whose variance is
 * its region's, divided by the factor while any ring is active.
 *
 * @param regimes one for each region
 */
public record Parameters(List<Waveform> waveforms, Partition regions, List<Regime> regimes, double factor) {
    /** What holds within one region: the noise's variance, and each neuron's firing. */
    public record Regime(double variance, List<Firing> firing) {}

    public Firing firing(int region, int neuron) {
        return regimes.get(region).firing().get(neuron);
    }

    public double variance(int region) {
        return regimes.get(region).variance();
    }

    /** These neurons, in this order. */
    public Parameters select(int... neurons) {
        List<Regime> chosen = regimes.stream()
                .map(regime -> new Regime(regime.variance(), pick(regime.firing(), neurons)))
                .toList();
        return new Parameters(pick(waveforms, neurons), regions, chosen, factor);
    }

    /** One more neuron, which fires alike in all regions. */
    public Parameters with(Waveform waveform, Firing firing) {
        List<Regime> more = regimes.stream()
                .map(regime -> new Regime(
                        regime.variance(),
                        Stream.concat(regime.firing().stream(), Stream.of(firing))
                                .toList()))
                .toList();
        return new Parameters(
                Stream.concat(waveforms.stream(), Stream.of(waveform)).toList(), regions, more, factor);
    }

    /** A copy of the recording without the spikes. */
    public static float[][] residual(float[][] samples, Trains trains, List<Waveform> waveforms) {
        float[][] residual = Rows.copy(samples);
        for (int neuron = 0; neuron < trains.neurons(); neuron++) {
            for (int onset : trains.onsets(neuron)) {
                waveforms.get(neuron).addTo(residual, onset, -1);
            }
        }
        return residual;
    }

    private static <T> List<T> pick(List<T> items, int[] places) {
        return Arrays.stream(places).mapToObj(items::get).toList();
    }
}
