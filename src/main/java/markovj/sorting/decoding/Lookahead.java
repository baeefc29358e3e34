package markovj.sorting.decoding;

import java.util.Arrays;
import java.util.BitSet;
import markovj.sorting.decoding.Bank.Variant;

/**
 * What the correlations say of the spikes to come, each taken alone. A large spike distorts the correlations of the one
 * before it, which may then seem to be absent. So the search judges each path as if the next clear spike had been
 * added.
 */
final class Lookahead {
    /** The search wakes for a spike that, alone, comes within so many nats of paying. */
    private static final double PROMISE = 1;

    /** A spike is clear if it gains this much, and more than any within half a window. */
    private static final double CLEAR_GAIN = 10;

    /** Another spike may shift a clear one by this share of the window. */
    private static final double DOUBT = 0.04;

    /** For each variant that begins now, how much the next clear spike has lowered its correlation. */
    final float[] relief;

    private final Bank bank;
    private final float[][] correlations;
    private final double[] logPrior;
    private final float[] gate;
    private final BitSet promising = new BitSet();
    private final BitSet clear = new BitSet();
    private final int[] bestVariants;
    private final int doubt;
    private int nextPromise = -1;
    private int lastClear = Integer.MIN_VALUE / 2;

    /** The next clear spike. Its variant is negative while it is a window or more away. */
    private int sample = -1;

    private int variant = -1;

    /** Each variant has a log-probability of beginning, and a gate that its correlation must pass. */
    Lookahead(Bank bank, float[][] correlations, double[] logPrior, float[] gate) {
        this.bank = bank;
        this.correlations = correlations;
        this.logPrior = logPrior;
        this.gate = gate;
        relief = new float[gate.length];
        doubt = (int) Math.ceil(DOUBT * bank.window.length());
        bestVariants = new int[gate.length == 0 ? 0 : correlations[0].length];
        float[] gains = new float[bestVariants.length];
        Arrays.fill(gains, (float) -PROMISE);
        for (int i = 0; i < gate.length; i++) {
            for (int now = 0; now < gains.length; now++) {
                if (correlations[i][now] > gate[i] && gain(i, correlations[i][now], 0) > gains[now]) {
                    gains[now] = (float) gain(i, correlations[i][now], 0);
                    bestVariants[now] = i;
                    promising.set(now);
                }
            }
        }
        promising.stream().filter(now -> isClear(gains, now)).forEach(clear::set);
    }

    /** The first sample, from this one on, at which a spike could matter; past the end if there is none. */
    int wake(int now) {
        if (nextPromise < now) {
            nextPromise = promising.nextSetBit(now) < 0 ? Integer.MAX_VALUE : promising.nextSetBit(now);
        }
        return Math.max(now, nextPromise - bank.window.length() + 1);
    }

    /** Whether a spike may be coming, or has just begun and may hide another. */
    boolean isLively(int now) {
        return wake(now) == now || now - lastClear < bank.window.length() / 2;
    }

    void advance(int now) {
        lastClear = clear.get(now) ? now : lastClear;
        if (sample < Math.max(0, now - doubt)) {
            int next = clear.nextSetBit(Math.max(0, now - doubt));
            sample = next < 0 ? Integer.MAX_VALUE : next;
        }
        variant = sample - now < bank.window.length() ? bestVariants[sample] : -1;
        for (int i = 0; i < relief.length; i++) {
            relief[i] = sample > now ? Math.max(0, -coupling(i, now)) : 0;
        }
    }

    /** The nats that the next clear spike would add to a path. */
    double worth(Hypothesis path) {
        return worth(path, 0, 0, 0);
    }

    /** The same, for the path with one more spike, whose amplitude has this mean and variance. */
    double worth(Hypothesis path, float coupling, float mean, float variance) {
        if (variant < 0) {
            return 0;
        }
        float left = correlations[variant][sample] - mean * coupling;
        float uncertainty = coupling * coupling * variance;
        for (int i = 0; i < path.active; i++) {
            float overlap = coupling(path.variants[i], path.onsets[i]);
            left -= path.means[i] * overlap;
            uncertainty += overlap * overlap * path.covariance(i, i);
        }
        return left <= gate[variant] ? 0 : Math.max(0, gain(variant, left, uncertainty));
    }

    /** What a spike of amplitude 1 takes from the next clear spike's correlation. */
    float coupling(int other, int onset) {
        return variant < 0 ? 0 : bank.overlap(other, variant, sample - onset);
    }

    private double gain(int index, float correlation, float uncertainty) {
        Variant each = bank.variants[index];
        return logPrior[index] + Bank.fit(correlation, Math.max(0, each.energy() - uncertainty), each.variance());
    }

    private boolean isClear(float[] gains, int now) {
        int reach = bank.window.length() / 2;
        for (int i = Math.max(0, now - reach); i < Math.min(gains.length, now + reach); i++) {
            if (gains[i] > gains[now] || gains[now] < CLEAR_GAIN) {
                return false;
            }
        }
        return true;
    }
}
