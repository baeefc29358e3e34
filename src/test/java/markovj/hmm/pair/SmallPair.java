package markovj.hmm.pair;

import static markovj.hmm.pair.PairPath.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import markovj.hmm.pair.PairPath.Step;

/** A random chain with random evidence, small enough for every alignment to be listed. */
final class SmallPair implements PairEvidence {
    final PairChain chain;
    private final int firstLength;
    private final int secondLength;

    /** Indexed by state, then by the element of each sequence plus one. */
    private final double[][][] emissions;

    private final double[] boundaries;

    SmallPair(long seed, boolean local) {
        Random random = new Random(seed);
        int matches = 1 + random.nextInt(2);
        int deletes = random.nextInt(3);
        int inserts = random.nextInt(3);
        int states = matches + deletes + inserts;
        double[][] rows = Stream.generate(
                        () -> random.doubles(states).map(p -> p < 0.15 ? 0 : p).toArray())
                .limit(states + 1L)
                .toArray(double[][]::new);
        PairChain global = new PairChain(matches, deletes, inserts, rows[states], Arrays.copyOf(rows, states));
        chain = local ? global.local(0.3) : global;
        firstLength = random.nextInt(4);
        secondLength = random.nextInt(states > 4 ? 4 : 6);
        emissions = new double[states][firstLength + 1][];
        for (double[][] state : emissions) {
            Arrays.setAll(
                    state,
                    first -> random.doubles(secondLength + 1L)
                            .map(p -> p < 0.05 ? Double.NEGATIVE_INFINITY : 6 * p - 3)
                            .toArray());
        }
        boundaries = random.doubles(secondLength + 1L, -1, 0).toArray();
    }

    /** Every path that has any weight. */
    List<PairPath> paths() {
        List<PairPath> paths = new ArrayList<>();
        if (chain.isLocal()) {
            between(new ArrayList<>(), 0, 0, paths);
        } else {
            extend(new ArrayList<>(), 0, 0, 0, paths);
        }
        return paths;
    }

    private void between(List<Step> steps, int passed, double score, List<PairPath> paths) {
        paths.add(new PairPath(steps, score));
        for (int second = passed; second < secondLength; second++) {
            for (int first = 0; first < firstLength; first++) {
                for (int state = 0; state < chain.states(Edit.MATCH); state++) {
                    double begun = score + boundaries[second] + Math.log(chain.initial(state));
                    take(steps, new Step(state, first, second, true), first + 1, second + 1, begun, paths);
                }
            }
        }
    }

    private void extend(List<Step> steps, int first, int second, double score, List<PairPath> paths) {
        Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        if (chain.isLocal() && last.kind() == Edit.MATCH) {
            between(steps, second, score + boundaries[second], paths);
        } else if (!chain.isLocal() && first == firstLength && second == secondLength) {
            paths.add(new PairPath(steps, score));
        }
        for (int state = 0; state < chain.states(); state++) {
            int across = chain.kind(state) == Edit.INSERT ? 0 : 1;
            int down = chain.kind(state) == Edit.DELETE ? 0 : 1;
            double move = Math.log(last == null ? chain.initial(state) : chain.transition(last.state(), state));
            Step step = new Step(state, across == 0 ? NONE : first, down == 0 ? NONE : second, last == null);
            take(steps, step, first + across, second + down, score + move, paths);
        }
    }

    private void take(List<Step> steps, Step step, int first, int second, double before, List<PairPath> paths) {
        if (first <= firstLength && second <= secondLength) {
            double score = before + emissions[step.state()][step.first() + 1][step.second() + 1];
            if (score > Double.NEGATIVE_INFINITY) {
                steps.add(step);
                extend(steps, first, second, score, paths);
                steps.remove(steps.size() - 1);
            }
        }
    }

    @Override
    public int firstLength() {
        return firstLength;
    }

    @Override
    public int secondLength() {
        return secondLength;
    }

    @Override
    public void matches(int second, int from, int to, double[][] into) {
        for (int state = 0; state < into.length; state++) {
            for (int first = from; first < to; first++) {
                into[state][first] = emissions[state][first + 1][second + 1];
            }
        }
    }

    @Override
    public double deletion(int state, int first) {
        return emissions[chain.firstState(Edit.DELETE) + state][first + 1][0];
    }

    @Override
    public double insertion(int state, int second) {
        return emissions[chain.firstState(Edit.INSERT) + state][0][second + 1];
    }

    @Override
    public double boundary(int passed) {
        return boundaries[passed];
    }
}
