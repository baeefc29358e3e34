package markovj.sorting.decoding;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import markovj.sorting.decoding.Bank.Variant;

/**
 * Viterbi's algorithm on the factorial ring model, over only those joint states that the voltage makes plausible. See
 * {@link Bank} for the likelihood and {@link Beam} for the pruning.
 *
 * @param mostActive the most spikes that overlap at once
 * @param survivors the paths kept for each set of active templates
 * @param refractory the least samples between two spikes of a neuron, at most the window's length
 */
public record PrunedDecoder(int mostActive, int survivors, int refractory) implements Decoder {
    /** A spike is considered where its correlation is this share of its energy: a later spike may cancel the rest. */
    private static final double LEAST_SHARE = 0.35;

    /** It must also stand this many deviations above the noise. */
    private static final double LEAST_DEVIATIONS = 2.5;

    /** A spike may at first cost this share of its energy, or the nats below, in the hope of a later one. */
    private static final double MOST_LOSS_SHARE = 0.25;

    private static final double MOST_LOSS = 8;

    /** The best path, and its log-probability over that of the path without a spike. */
    public record Path(List<Onset> onsets, double score) {}

    @Override
    public Bank bank(Window window, List<Template> templates) {
        return new Bank(window, templates);
    }

    @Override
    public List<Onset> decode(Bank bank, float[][] samples, float[][] correlations) {
        double[] probabilities =
                bank.templates.stream().mapToDouble(Template::onsetProbability).toArray();
        return best(bank, correlations, probabilities).onsets();
    }

    /** Decodes with other onset probabilities than the templates' own. Zero leaves a template out. */
    public Path best(Bank bank, float[][] correlations, double[] onsetProbabilities) {
        Hypothesis best = new Pass(bank, correlations, onsetProbabilities).run();
        List<Onset> onsets = new ArrayList<>();
        for (Hypothesis path = best; path.before != null; path = path.before) {
            onsets.add(new Onset(path.variant, path.onset));
        }
        Collections.reverse(onsets);
        return new Path(onsets, best.score);
    }

    private final class Pass {
        private final Bank bank;
        private final Lookahead ahead;
        private final Beam beam;
        private final float[][] correlations;
        private final double[] logPrior;
        private final float[] gate;
        private final float[] observed;
        private final float[] unexplained;

        Pass(Bank bank, float[][] correlations, double[] onsetProbabilities) {
            this.bank = bank;
            this.correlations = correlations;
            logPrior = new double[correlations.length];
            gate = new float[correlations.length];
            observed = new float[correlations.length];
            unexplained = new float[correlations.length];
            for (int i = 0; i < gate.length; i++) {
                Variant variant = bank.variants[i];
                double probability = onsetProbabilities[variant.template()];
                // A ring that is under way does not pay for staying at rest.
                logPrior[i] = Math.log(probability * variant.share()) + probability * (refractory + 1);
                gate[i] = probability == 0
                        ? Float.POSITIVE_INFINITY
                        : (float) Math.max(
                                LEAST_SHARE * variant.energy(), LEAST_DEVIATIONS * Math.sqrt(variant.energy()));
            }
            ahead = new Lookahead(bank, correlations, logPrior, gate);
            beam = new Beam(bank, PrunedDecoder.this, ahead);
        }

        Hypothesis run() {
            int onsets = correlations.length == 0 ? 0 : correlations[0].length;
            for (int now = ahead.wake(0); now < onsets; now = beam.isAtRest() ? ahead.wake(now + 1) : now + 1) {
                ahead.advance(now);
                if (observe(now) || !beam.isAtRest()) {
                    step(now);
                }
            }
            return beam.best();
        }

        /** Reads the correlations at a sample, and says whether any passes its gate. */
        private boolean observe(int now) {
            boolean any = false;
            for (int i = 0; i < observed.length; i++) {
                observed[i] = correlations[i][now];
                any |= observed[i] + ahead.relief[i] > gate[i];
            }
            return any;
        }

        private void step(int now) {
            beam.advance(now);
            for (int i = 0, count = beam.paths.size(); i < count; i++) {
                extend(beam.paths.get(i), now, 0);
            }
            // Two spikes may begin on one sample.
            if (beam.select()) {
                for (int i = 0, count = beam.paths.size(); i < count; i++) {
                    Hypothesis path = beam.paths.get(i);
                    if (path.onset == now) {
                        extend(path, now, path.variant + 1);
                    }
                }
                beam.select();
            }
        }

        private void extend(Hypothesis path, int now, int firstVariant) {
            if (path.active >= mostActive) {
                return;
            }
            float[] rest = observed;
            for (int spike = 0; spike < path.active; spike++) {
                float[] overlap = bank.overlap[path.variants[spike]][now - path.onsets[spike]];
                float amplitude = path.means[spike];
                for (int i = 0; i < unexplained.length; i++) {
                    unexplained[i] = rest[i] - amplitude * overlap[i];
                }
                rest = unexplained;
            }
            for (int i = firstVariant; i < gate.length; i++) {
                if (rest[i] + ahead.relief[i] > gate[i]) {
                    consider(path, i, now, rest[i]);
                }
            }
        }

        private void consider(Hypothesis path, int next, int now, float correlation) {
            Variant variant = bank.variants[next];
            double gain = logPrior[next];
            for (int spike = 0; spike < path.active; spike++) {
                Variant earlier = bank.variants[path.variants[spike]];
                int age = now - path.onsets[spike];
                if (age < refractory && earlier.neuron() == variant.neuron()) {
                    return;
                }
                gain -= bank.patching[earlier.template()][age][variant.template()];
            }
            gain += Bank.gain(correlation, variant.energy() - path.uncertainty(bank, next, now), variant.variance());
            if (gain + ahead.relief[next] > -Math.max(MOST_LOSS, MOST_LOSS_SHARE * variant.energy())) {
                beam.offer(path, next, now, gain, correlation);
            }
        }
    }
}
