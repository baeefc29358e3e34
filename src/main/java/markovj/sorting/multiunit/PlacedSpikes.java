package markovj.sorting.multiunit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import markovj.sorting.voltage.Chunk;

/**
 * A spike train for each waveform in one whitened stretch, and what they leave unexplained. A site is a waveform at a
 * sample, numbered {@code sample * waveforms + waveform}. The residual is never formed: its product with the waveform
 * at each site is kept up to date instead, so that weighing a spike takes no sum.
 */
final class PlacedSpikes {
    /** Each pass places one more spike of a group that overlap. */
    private static final int GREEDY_PASSES = 8;

    private final Waveforms waveforms;
    private final double[] matches;
    private final BitSet spikes = new BitSet();
    private final int[] counts;
    private final int places;
    private final int values;
    private double squares;

    /** Begins with no spikes. There can be none whose waveform was not wholly recorded. */
    PlacedSpikes(Waveforms waveforms, Chunk white) {
        this.waveforms = waveforms;
        counts = new int[waveforms.count()];
        BitSet whole = waveforms.span().whole(white);
        places = whole.cardinality();
        values = white.channels() * (white.length() - white.missing().cardinality());
        float[][] products = waveforms.span().project(white.samples(), waveforms.shapes());
        matches = new double[white.length() * counts.length];
        for (int sample = 0; sample < white.length(); sample++) {
            for (int waveform = 0; waveform < counts.length; waveform++) {
                matches[sample * counts.length + waveform] =
                        whole.get(sample) ? products[waveform][sample] : Double.NEGATIVE_INFINITY;
            }
            for (float[] channel : white.samples()) {
                squares += white.missing().get(sample) ? 0 : channel[sample] * channel[sample];
            }
        }
    }

    Waveforms waveforms() {
        return waveforms;
    }

    /** The residual's product with the waveform at each site, to be read only. */
    double[] matches() {
        return matches;
    }

    /** The sites that have a spike, to be read only. */
    BitSet spikes() {
        return spikes;
    }

    int count(int waveform) {
        return counts[waveform];
    }

    /** The samples at which there can be a spike. */
    int places() {
        return places;
    }

    /** The recorded samples of all channels. */
    int values() {
        return values;
    }

    /** The residual's sum of squares. */
    double squares() {
        return squares;
    }

    /** Adds the likeliest spikes, then those that are likely beside them, and so on, for noise of variance 1. */
    void placeBestFirst(double[] firing) {
        double[] biases = new double[counts.length];
        Arrays.setAll(biases, waveform -> waveforms.bias(waveform, firing, 1));
        IntToDoubleFunction logOdds = site -> matches[site] + biases[site % biases.length];
        int reach = waveforms.span().length() * counts.length;
        int[] sites = IntStream.range(0, matches.length)
                .filter(site -> logOdds.applyAsDouble(site) > 0)
                .toArray();
        for (int pass = 0; pass < GREEDY_PASSES; pass++) {
            List<Integer> likely = Arrays.stream(sites)
                    .filter(site -> logOdds.applyAsDouble(site) > 0 && !spikes.get(site))
                    .boxed()
                    .sorted(Comparator.comparingDouble(site -> -logOdds.applyAsDouble(site)))
                    .toList();
            BitSet overlapped = new BitSet();
            for (int site : likely) {
                if (!overlapped.get(site)) {
                    flip(site);
                }
                overlapped.set(Math.max(0, site - reach), site + reach);
            }
        }
    }

    /** Adds a spike where there is none, or removes the one that there is. */
    void flip(int site) {
        int waveform = site % counts.length;
        int sign = spikes.get(site) ? -1 : 1;
        spikes.flip(site);
        counts[waveform] += sign;
        squares += waveforms.energy(waveform) - 2 * sign * matches[site];
        double[] overlaps = waveforms.overlaps(waveform);
        int first = site - waveform - (waveforms.span().length() - 1) * counts.length;
        for (int i = Math.max(0, -first); i < Math.min(overlaps.length, matches.length - first); i++) {
            matches[first + i] -= sign * overlaps[i];
        }
    }
}
