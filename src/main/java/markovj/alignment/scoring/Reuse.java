package markovj.alignment.scoring;

import java.util.Arrays;
import java.util.function.Function;
import markovj.dsp.Scalars;
import markovj.hmm.pair.PairEvidence;
import markovj.hmm.pair.PairLattice;
import markovj.hmm.pair.PairPath;

/**
 * Settles close calls in local mode. A local path may use a frame of the first song again at no cost, so of two similar
 * syllables it would take one twice and report the other as dropped. Here each use after the first has a small cost,
 * which a true repeat easily bears. No recursion can count uses, so frames get prices that rise while they are used
 * twice (Lagrangian relaxation), and the best of the paths met on the way is kept.
 */
public final class Reuse {
    /** The cost of a further use, as a share of what a match gains on average. */
    private static final double COST_SHARE = 0.6;

    /** A path that matches less than this share of what the free one does has given up a repeat, and is not taken. */
    private static final double LEAST_KEPT = 0.95;

    private static final int ROUNDS = 8;

    private final double[] prices;

    private final double cost;

    private Reuse(int frames, double cost) {
        this.cost = cost;
        prices = new double[frames];
    }

    /** Improves the best local path of some evidence, with the given lattice of any other. */
    public static PairPath discourage(PairPath free, PairEvidence odds, Function<PairEvidence, PairLattice> lattice) {
        Reuse market = new Reuse(
                odds.firstLength(),
                COST_SHARE * free.logProbability() / Math.max(1, free.matches().size()));
        PairLattice priced = lattice.apply(market.priced(odds));
        PairPath best = free;
        double bestWorth = market.worth(free);
        PairPath path = free;
        for (int round = 1; round <= ROUNDS && market.adjust(path, round); round++) {
            path = priced.viterbi();
            double worth = market.worth(path);
            if (worth > bestWorth
                    && path.matches().size() >= LEAST_KEPT * free.matches().size()) {
                best = path;
                bestWorth = worth;
            }
        }
        return best;
    }

    /** The evidence, less each frame's price at the time that it is read. */
    private PairEvidence priced(PairEvidence odds) {
        return new AdjustedEvidence(odds) {
            @Override
            public void matches(int second, int from, int to, double[][] into) {
                super.matches(second, from, to, into);
                for (double[] state : into) {
                    for (int first = from; first < to; first++) {
                        state[first] -= prices[first];
                    }
                }
            }

            @Override
            public double deletion(int state, int first) {
                return super.deletion(state, first) - prices[first];
            }
        };
    }

    /** The score of a path found at the present prices, with those refunded and the true cost charged. */
    private double worth(PairPath path) {
        int[] uses = uses(path);
        double worth = path.logProbability();
        for (int frame = 0; frame < uses.length; frame++) {
            worth += uses[frame] * prices[frame] - cost * Math.max(0, uses[frame] - 1);
        }
        return worth;
    }

    /** Takes a step that shrinks from round to round, and says whether any price changed. */
    private boolean adjust(PairPath path, int round) {
        int[] uses = uses(path);
        double[] before = prices.clone();
        double step = cost / (round + 1);
        Arrays.setAll(prices, i -> Scalars.clamp(before[i] + step * Integer.signum(uses[i] - 1), 0, cost));
        return !Arrays.equals(before, prices);
    }

    private int[] uses(PairPath path) {
        int[] uses = new int[prices.length];
        path.steps().stream().filter(step -> step.first() != PairPath.NONE).forEach(step -> uses[step.first()]++);
        return uses;
    }
}
