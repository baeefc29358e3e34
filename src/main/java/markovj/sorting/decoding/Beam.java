package markovj.sorting.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The paths that are still in the running. A score already counts the whole of each active spike, so paths differ in
 * future only by how those spikes overlap later ones. A path is dropped when even the most helpful overlap would leave
 * it behind another that suffers the most harmful one, and only the best few are kept for each set of active templates.
 */
final class Beam {
    /** Allows for several later spikes, and for amplitudes above 1, in nats. */
    private static final double MARGIN = 3;

    /** The paths kept for each number of overlapping spikes, as a multiple of those for each set. */
    private static final int SETS = 5;

    /** A spike that is alone so far may be mistimed by the next, so this many times more of those paths are kept. */
    private static final int ALONE = 2;

    private static final Comparator<Hypothesis> BEST_FIRST = (a, b) -> Double.compare(b.rank, a.rank);

    final List<Hypothesis> paths = new ArrayList<>(List.of(new Hypothesis()));

    private final Bank bank;
    private final PrunedDecoder limits;
    private final Lookahead ahead;

    /** A random number for each template. The sum of the active ones stands for their set. */
    private final long[] keys;

    /** The most that a later spike can gain or lose by a variant, indexed {@code [variant][age]}. */
    private final float[][] help;

    private final float[][] harm;

    /** For each number of active spikes, the paths kept and the rank to beat. */
    private final int[] byActive;

    private final double[] leastRanks;

    /** 1 while a later spike may still help a path, and 0 otherwise. */
    private double hope;

    /** The score that a path must be able to reach. */
    private double bar = Double.NEGATIVE_INFINITY;

    private boolean changed;

    Beam(Bank bank, PrunedDecoder limits, Lookahead ahead) {
        this.ahead = ahead;
        this.bank = bank;
        this.limits = limits;
        keys = new SplittableRandom(0).longs(bank.templates.size()).toArray();
        byActive = new int[limits.mostActive() + 1];
        leastRanks = new double[byActive.length];
        int length = bank.window.length();
        help = new float[bank.variants.length][length + 1];
        harm = new float[bank.variants.length][length + 1];
        for (int variant = 0; variant < help.length; variant++) {
            for (int age = length - 1; age >= 0; age--) {
                float helps = help[variant][age + 1];
                float harms = harm[variant][age + 1];
                float[] patching = bank.patching[bank.variants[variant].template()][age];
                for (int later = 0; later < help.length; later++) {
                    float overlap = bank.overlap[variant][age][later];
                    helps = Math.max(helps, -overlap);
                    Bank.Variant next = bank.variants[later];
                    boolean barred = age < limits.refractory() && next.neuron() == bank.variants[variant].neuron();
                    harms = Math.max(harms, overlap + (barred ? next.energy() / 2 : patching[next.template()]));
                }
                help[variant][age] = helps;
                harm[variant][age] = harms;
            }
        }
    }

    /** Whether one path is left, with every ring at rest. */
    boolean isAtRest() {
        return paths.size() == 1 && paths.get(0).active == 0;
    }

    Hypothesis best() {
        return paths.stream()
                .max(Comparator.comparingDouble(path -> path.score))
                .orElseThrow();
    }

    /**
     * Moves on to a sample: finished spikes leave their rings, and hopeless paths the beam. Only a spike nearby can
     * help a path.
     */
    void advance(int now) {
        hope = ahead.isLively(now) ? 1 : 0;
        bar = Double.NEGATIVE_INFINITY;
        for (Hypothesis path : paths) {
            while (path.active > 0 && now - path.onsets[path.active - 1] >= bank.window.length()) {
                path.key -= keys[bank.variants[path.variants[--path.active]].template()];
                changed = true;
            }
            if (path.active < limits.mostActive()) {
                bar = Math.max(bar, path.score - influence(harm, path, now) - MARGIN);
            }
        }
        clearLevels();
        int kept = 0;
        for (int i = 0; i < paths.size(); i++) {
            Hypothesis path = paths.get(i);
            if (path.score + hope * influence(help, path, now) >= bar) {
                path.rank = path.score + ahead.worth(path);
                keep(path, kept++);
            }
        }
        truncate(kept);
    }

    /** Offers a path that adds a spike to another. */
    void offer(Hypothesis before, int variant, int now, double gain, float correlation) {
        double score = before.score + gain;
        float energy = bank.variants[variant].energy();
        float variance = bank.variants[variant].variance() / (1 + bank.variants[variant].variance() * energy);
        double rank = score
                + ahead.worth(before, ahead.coupling(variant, now), 1 + variance * (correlation - energy), variance);
        if (rank > leastRanks[before.active + 1]
                && score + hope * (influence(help, before, now) + help[variant][0]) >= bar) {
            Hypothesis path = new Hypothesis(before, variant, now, score, correlation);
            path.rank = rank;
            path.active = before.active + 1;
            path.key = before.key + keys[bank.variants[variant].template()];
            paths.add(path);
            changed = true;
        }
    }

    /** Keeps the best of each state and of each set of templates, and says whether a new path is among them. */
    boolean select() {
        if (!changed) {
            return false;
        }
        changed = false;
        paths.sort(BEST_FIRST);
        clearLevels();
        boolean anyNew = false;
        int kept = 0;
        for (int i = 0; i < paths.size(); i++) {
            Hypothesis path = paths.get(i);
            if (path.rank > leastRanks[path.active] && hasRoom(path, kept)) {
                boolean isNew = !path.isSettled();
                path.settle(bank);
                if (!isNew || path.isPlausible(ahead.relief[path.variant] > 0)) {
                    anyNew |= isNew;
                    keep(path, kept++);
                }
            }
        }
        truncate(kept);
        return anyNew;
    }

    /** Paths come best first, so the one that fills its level sets the rank that others must beat. */
    private void keep(Hypothesis path, int place) {
        paths.set(place, path);
        if (++byActive[path.active] == SETS * limits.survivors() && path.active > 1) {
            leastRanks[path.active] = path.rank;
        }
    }

    private void clearLevels() {
        Arrays.fill(leastRanks, Double.NEGATIVE_INFINITY);
        Arrays.fill(byActive, 0);
    }

    private boolean hasRoom(Hypothesis path, int kept) {
        int alike = 0;
        for (int i = 0; i < kept; i++) {
            Hypothesis better = paths.get(i);
            if (better.key == path.key
                    && (++alike >= (path.active == 1 ? ALONE : 1) * limits.survivors()
                            || (path.isSettled() && path.sharesState(better)))) {
                return false;
            }
        }
        return true;
    }

    private void truncate(int size) {
        while (paths.size() > size) {
            paths.remove(paths.size() - 1);
        }
    }

    private static double influence(float[][] table, Hypothesis path, int now) {
        float sum = 0;
        for (int i = 0; i < path.active; i++) {
            sum += path.means[i] * table[path.variants[i]][now - path.onsets[i]];
        }
        return Math.abs(sum);
    }
}
