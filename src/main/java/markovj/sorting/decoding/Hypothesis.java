package markovj.sorting.decoding;

import org.jspecify.annotations.Nullable;

/**
 * A path through the factorial model, as its last spike and the path before that. Its state is the spikes that are
 * still in their rings, with the joint Gaussian posterior of their amplitudes. They are numbered from the newest.
 */
final class Hypothesis {
    /** Two templates that share one spike between them have about half their size each. */
    private static final float LEAST_OVERLAPPING_AMPLITUDE = 0.55f;

    private static final int[] NO_SPIKES = {};
    private static final float[] NO_AMPLITUDES = {};

    final @Nullable Hypothesis before;
    final int variant;
    final int onset;
    final double score;

    /** The score with what the next clear spike would add. Paths compete by it. */
    double rank;

    int active;
    int[] variants = NO_SPIKES;
    int[] onsets = NO_SPIKES;
    float[] means = NO_AMPLITUDES;

    /** Equal for the hypotheses in which the same templates are active. */
    long key;

    private float[] covariance = NO_AMPLITUDES;
    private final float correlation;

    /** The path without a spike. */
    Hypothesis() {
        this(null, -1, Integer.MIN_VALUE, 0, 0);
    }

    /** A path with one more spike. Most are pruned at once, so its state waits for {@link #settle}. */
    Hypothesis(@Nullable Hypothesis before, int variant, int onset, double score, float correlation) {
        this.before = before;
        this.variant = variant;
        this.onset = onset;
        this.score = score;
        this.correlation = correlation;
    }

    boolean isSettled() {
        return before == null || variants.length > 0;
    }

    /** The variance of what the active spikes contribute to the correlation with a variant that begins now. */
    float uncertainty(Bank bank, int next, int now) {
        float sum = 0;
        for (int i = 0; i < active; i++) {
            sum += bank.overlap[variants[i]][now - onsets[i]][next] * coupling(bank, i, next, now);
        }
        return sum;
    }

    /** Conditions the amplitudes on the new spike, as a Kalman filter would. */
    void settle(Bank bank) {
        if (before == null || isSettled()) {
            return;
        }
        variants = new int[active];
        onsets = new int[active];
        means = new float[active];
        covariance = new float[active * active];
        float energy = bank.variants[variant].energy() - before.uncertainty(bank, variant, onset);
        float prior = bank.variants[variant].variance();
        float variance = prior / (1 + prior * energy);
        float mean = 1 + variance * (correlation - energy);
        float[] pull = new float[active];
        variants[0] = variant;
        onsets[0] = onset;
        pull[0] = 1;
        for (int i = 1; i < active; i++) {
            variants[i] = before.variants[i - 1];
            onsets[i] = before.onsets[i - 1];
            means[i] = before.means[i - 1];
            pull[i] = -before.coupling(bank, i - 1, variant, onset);
        }
        for (int i = 0; i < active; i++) {
            means[i] += pull[i] * mean;
            for (int j = 0; j < active; j++) {
                float earlier = i > 0 && j > 0 ? before.covariance(i - 1, j - 1) : 0;
                covariance[i * active + j] = earlier + pull[i] * pull[j] * variance;
            }
        }
    }

    /**
     * Whether overlapping spikes are each of about their usual size, and not shares of one spike of another shape. The
     * newest is not judged while a later one may be hiding it.
     */
    boolean isPlausible(boolean newestHidden) {
        for (int i = newestHidden ? 1 : 0; i < active && active > 1; i++) {
            if (means[i] < LEAST_OVERLAPPING_AMPLITUDE) {
                return false;
            }
        }
        return true;
    }

    /** Whether the same spikes are active in another settled path, so that only the better one can matter. */
    boolean sharesState(Hypothesis other) {
        if (active != other.active) {
            return false;
        }
        for (int i = 0; i < active; i++) {
            if (onsets[i] != other.onsets[i] || variants[i] != other.variants[i]) {
                return false;
            }
        }
        return true;
    }

    /** The covariance of an active spike's amplitude with the correlation of a variant that begins now. */
    private float coupling(Bank bank, int spike, int next, int now) {
        float sum = 0;
        for (int j = 0; j < active; j++) {
            sum += covariance(spike, j) * bank.overlap[variants[j]][now - onsets[j]][next];
        }
        return sum;
    }

    float covariance(int i, int j) {
        return covariance[i * means.length + j];
    }
}
