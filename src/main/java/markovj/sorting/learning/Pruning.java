package markovj.sorting.learning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.dsp.Subsets;
import markovj.sorting.decoding.Bank;
import markovj.sorting.decoding.PrunedDecoder;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;

/**
 * Chooses the number of templates. Each one's own spikes are decoded with and without it, and it stays only if it
 * raises their likelihood enough. That removes templates of noise, of overlaps, and of a part of a neuron's spikes.
 */
final class Pruning {
    /** Half of a Gaussian cluster gains 0.6 nats a spike, and a template of noise's peaks about 1. */
    private static final double LEAST_GAIN = 2;

    /**
     * Large spikes vary in shape by more than the noise, so their templates must also gain this share of the energy.
     */
    private static final double LEAST_SHARE = 0.005;

    /** Templates that fire less than this share as often as the one under test are left out of its test. */
    private static final double RARER = 0.2;

    private static final int TEST_SPIKES = 80;

    private final Window window;
    private final PrunedDecoder decoder;

    Pruning(Window window, PrunedDecoder decoder) {
        this.window = window;
        this.decoder = decoder;
    }

    double leastGain(Cluster cluster) {
        return LEAST_GAIN + LEAST_SHARE * cluster.energy();
    }

    /**
     * The nats that each spike of a template must gain. Its waveform is fitted to them, which Schwarz's term undoes.
     */
    private double price(Cluster cluster) {
        return leastGain(cluster) + 0.5 * window.size() * (1 + Math.log(cluster.size()) / 2) / cluster.size();
    }

    /**
     * The indices of the clusters whose templates earn their price, or of at least so many; the rarest are tried first.
     * The templates are the clusters', and then any others, which stay.
     */
    int[] survivors(List<Cluster> clusters, List<Template> templates, int least) {
        Bank bank = new Bank(window, templates);
        double[] probabilities =
                templates.stream().mapToDouble(Template::onsetProbability).toArray();
        // A template that earns its place among all earns it among fewer, so only the others are tried in turn.
        List<Double> margins = Parallel.map(clusters.size(), i -> margin(bank, clusters.get(i), probabilities, i));
        List<Integer> doubtful = IntStream.range(0, clusters.size())
                .filter(i -> margins.get(i) < 0)
                .boxed()
                .sorted(Comparator.comparingInt(i -> clusters.get(i).size()))
                .toList();
        int left = clusters.size();
        for (int i : doubtful) {
            if (left > least && (left == clusters.size() || margin(bank, clusters.get(i), probabilities, i) < 0)) {
                probabilities[i] = 0;
                left--;
            }
        }
        return IntStream.range(0, clusters.size())
                .filter(i -> probabilities[i] > 0)
                .toArray();
    }

    private double margin(Bank bank, Cluster cluster, double[] probabilities, int tested) {
        List<float[]> spikes = Subsets.even(cluster.waveforms, TEST_SPIKES);
        int step = 2 * window.length();
        float[][] samples = new float[window.channels()][spikes.size() * step + window.length()];
        for (int i = 0; i < spikes.size(); i++) {
            window.add(samples, window.length() + i * step, 1, spikes.get(i));
        }
        float[][] correlations = bank.correlate(samples);
        // A far rarer template could only stand in for this one as a patch on some third.
        double[] with = Arrays.stream(probabilities)
                .map(probability -> probability < RARER * probabilities[tested] ? 0 : probability)
                .toArray();
        double[] without = Arrays.stream(with)
                .map(probability -> probability > 0 ? probability + probabilities[tested] : 0)
                .toArray();
        without[tested] = 0;
        double gain = decoder.best(bank, correlations, with).score()
                - decoder.best(bank, correlations, without).score();
        return gain / spikes.size() - price(cluster);
    }
}
