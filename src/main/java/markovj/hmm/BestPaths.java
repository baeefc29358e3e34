package markovj.hmm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Vectors;

/**
 * Viterbi with a ranked list of paths into each state. Entry {@code state * count + rank} carries a score, and its
 * place in a row holds the entry that it came from.
 */
record BestPaths(Chain chain, Evidence evidence, int count) implements Checkpoints.Recursion {
    static List<StatePath> find(Chain chain, Evidence evidence, int count, int keptValues) {
        if (count < 1) {
            throw new IllegalArgumentException("Cannot find " + count + " paths");
        }
        if (evidence.steps() == 0) {
            return List.of(new StatePath(0, chain.states(), 0));
        }
        BestPaths recursion = new BestPaths(chain, evidence, count);
        Checkpoints pass = new Checkpoints(recursion, evidence.steps(), keptValues);
        if (pass.total() == Double.NEGATIVE_INFINITY) {
            return List.of();
        }
        double[] scores = pass.last();
        int[] ends = IntStream.range(0, scores.length)
                .filter(entry -> scores[entry] > Double.NEGATIVE_INFINITY)
                .boxed()
                .sorted(Comparator.comparingDouble(entry -> -scores[entry]))
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
        List<StatePath> paths = Arrays.stream(ends)
                .mapToObj(end -> new StatePath(evidence.steps(), chain.states(), pass.total() + scores[end]))
                .toList();
        int[] entries = ends.clone();
        pass.unwind((first, length, rows) -> {
            for (int step = first + length - 1; step >= first; step--) {
                for (int rank = 0; rank < paths.size(); rank++) {
                    paths.get(rank).set(step, entries[rank] / count);
                    entries[rank] = (int) rows[(step - first) * scores.length + entries[rank]];
                }
            }
        });
        return paths;
    }

    @Override
    public int carried() {
        return Math.multiplyExact(chain.states(), count);
    }

    @Override
    public int width() {
        return carried();
    }

    @Override
    public double run(int first, int length, double[] scores, double[] rows) {
        double[] logLikelihoods = new double[chain.states()];
        double[] next = new double[scores.length];
        double total = 0;
        for (int step = first; step < first + length; step++) {
            extend(step, scores, next, rows, (step - first) * scores.length);
            evidence.logLikelihoods(step, logLikelihoods);
            double peak = Distributions.checkedPeak(step, logLikelihoods);
            Arrays.setAll(next, entry -> next[entry] + (logLikelihoods[entry / count] - peak));
            double top = Vectors.max(next);
            if (!(top > Double.NEGATIVE_INFINITY)) {
                return Double.NEGATIVE_INFINITY;
            }
            Arrays.setAll(scores, entry -> next[entry] - top);
            total += peak + top;
        }
        return total;
    }

    private void extend(int step, double[] scores, double[] next, double[] rows, int row) {
        int states = chain.states();
        if (step == 0) {
            double[] logInitial = chain.logInitial();
            Arrays.setAll(next, entry -> entry % count == 0 ? logInitial[entry / count] : Double.NEGATIVE_INFINITY);
            return;
        }
        double[] logMoves = new double[states];
        double[] heads = new double[states];
        int[] taken = new int[states];
        for (int to = 0; to < states; to++) {
            for (int from = 0; from < states; from++) {
                logMoves[from] = Math.log(chain.transitions().probability(step - 1, from, to));
                heads[from] = scores[from * count] + logMoves[from];
                taken[from] = 0;
            }
            // Each state's list is sorted, so the best entries come from merging the lists at their heads.
            for (int entry = to * count; entry < (to + 1) * count; entry++) {
                int from = Vectors.argMax(heads);
                next[entry] = heads[from];
                rows[row + entry] = from * count + taken[from];
                taken[from]++;
                if (taken[from] < count) {
                    heads[from] = scores[from * count + taken[from]] + logMoves[from];
                }
            }
        }
    }
}
