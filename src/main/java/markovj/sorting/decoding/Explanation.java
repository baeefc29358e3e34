package markovj.sorting.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Rows;
import markovj.sorting.decoding.Bank.Variant;
import markovj.sorting.decoding.Decoder.Onset;
import markovj.sorting.voltage.Artefacts;
import markovj.sorting.voltage.Chunk;

/**
 * A whitened chunk as the sum of spikes and a residual.
 *
 * @param spikes in order of time, without those that touch an artefact or a gap; onsets count from the chunk's start
 * @param residual indexed {@code [channel][sample]}
 * @param artefacts the samples that the model fits badly
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Explanation(Chunk chunk, Bank bank, List<Spike> spikes, float[][] residual, BitSet artefacts) {
    /** Passes over overlapping spikes in which their amplitudes settle. */
    private static final int SWEEPS = 4;

    /** Times within this share of the window, 0.4 ms, count as the same spike. */
    private static final double SAME_TIME = 0.1;

    /** A rival's log-odds over a spike's are passed over below the first, and held at the second against overflow. */
    private static final double NEGLIGIBLE = -20;

    private static final double OVERWHELMING = 100;

    public static Explanation of(Chunk chunk, Bank bank, Decoder decoder) {
        float[][] correlations = bank.correlate(chunk.samples());
        Neighbours found = new Neighbours(bank, correlations, decoder.decode(bank, chunk.samples(), correlations));
        float[][] residual = Rows.copy(chunk.samples());
        for (int i = 0; i < found.onsets.size(); i++) {
            Onset onset = found.onsets.get(i);
            bank.window.add(residual, onset.sample(), -found.amplitudes[i], bank.variants[onset.variant()].shape());
        }
        BitSet artefacts = Artefacts.unexplained(chunk, residual, bank.window.millisecond());
        List<Spike> spikes = new ArrayList<>();
        for (int i = 0; i < found.onsets.size(); i++) {
            int peak = found.onsets.get(i).sample() + bank.window.centre();
            if (!artefacts.get(peak) && !chunk.missing().get(peak)) {
                spikes.add(found.spike(i));
            }
        }
        return new Explanation(chunk, bank, spikes, residual, artefacts);
    }

    /** The voltage during a spike, with all other spikes subtracted. */
    public float[] cleaned(Spike spike) {
        float[] waveform = bank.window.cut(residual, spike.onset());
        Template template = bank.templates.get(spike.template());
        // The amplitude that was subtracted is the least-squares one, shrunk towards 1 by the prior.
        double weight = template.spread() * template.spread() * template.energy();
        Rows.addScaled(waveform, (float) ((1 + weight * spike.amplitude()) / (1 + weight)), template.shape());
        return waveform;
    }

    /** The samples that are neither missing nor in an artefact. */
    public int usable(int from, int to) {
        BitSet lost = chunk.missing().get(from, to);
        lost.or(artefacts.get(from, to));
        return to - from - lost.cardinality();
    }

    /** Each spike given those around it. */
    private static final class Neighbours {
        private final Bank bank;
        private final float[][] correlations;
        private final List<Onset> onsets;
        private final float[] amplitudes;

        Neighbours(Bank bank, float[][] correlations, List<Onset> onsets) {
            this.bank = bank;
            this.correlations = correlations;
            this.onsets = onsets;
            amplitudes = new float[onsets.size()];
            Arrays.fill(amplitudes, 1);
            for (int step = 0; step < SWEEPS * amplitudes.length; step++) {
                int i = step % amplitudes.length;
                Variant variant = bank.variants[onsets.get(i).variant()];
                amplitudes[i] =
                        (1 + variant.variance() * unexplained(i, onsets.get(i).variant(), 0))
                                / (1 + variant.variance() * variant.energy());
            }
        }

        Spike spike(int i) {
            Onset onset = onsets.get(i);
            Variant variant = bank.variants[onset.variant()];
            float amplitude = unexplained(i, onset.variant(), 0) / variant.energy();
            return new Spike(variant.template(), onset.sample() + variant.delay(), amplitude, confidence(i));
        }

        /** Weighs this spike against none, and against every template at about its time. */
        private float confidence(int i) {
            Onset onset = onsets.get(i);
            int reach = (int) (SAME_TIME * bank.window.length());
            double reference = logOdds(i, onset.variant(), 0);
            double own = 0;
            double others = Math.exp(-reference);
            for (int variant = 0; variant < correlations.length; variant++) {
                int last = Math.min(reach, correlations[variant].length - 1 - onset.sample());
                int rival = variant;
                double odds = IntStream.rangeClosed(-Math.min(reach, onset.sample()), last)
                        .mapToDouble(lag -> logOdds(i, rival, lag) - reference)
                        .filter(difference -> difference > NEGLIGIBLE)
                        .map(difference -> Math.exp(Math.min(difference, OVERWHELMING)))
                        .sum();
                if (bank.variants[variant].neuron() == bank.variants[onset.variant()].neuron()) {
                    own += odds;
                } else {
                    others += odds;
                }
            }
            return (float) (own / (own + others));
        }

        private double logOdds(int i, int rival, int lag) {
            Variant variant = bank.variants[rival];
            return Bank.gain(unexplained(i, rival, lag), variant.energy(), variant.variance())
                    + Math.log(variant.share()
                            * bank.templates.get(variant.template()).onsetProbability());
        }

        /** The correlation with a variant, so many samples after spike i, that the other spikes leave. */
        private float unexplained(int i, int variant, int lag) {
            int sample = onsets.get(i).sample() + lag;
            float rest = correlations[variant][sample];
            for (int direction = -1; direction <= 1; direction += 2) {
                for (int j = i + direction; j >= 0 && j < amplitudes.length; j += direction) {
                    Onset other = onsets.get(j);
                    if (direction * (other.sample() - sample) >= bank.window.length()) {
                        break;
                    }
                    rest -= amplitudes[j] * bank.overlap(other.variant(), variant, sample - other.sample());
                }
            }
            return rest;
        }
    }
}
