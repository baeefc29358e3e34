package markovj.hmm.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;

/**
 * Starting points for training, each with one state more than a fitted model. The new state is fitted to one short
 * window of the data, and then takes every window that it explains better than the model does. Only the emissions' own
 * likelihoods and updates are used, so this suits any family and any units.
 */
final class Starts<E extends Emissions<E>> {
    /** States show in single samples when they switch fast, and only in long stretches when they are noisy. */
    private static final int[] WINDOW_STEPS = {16, 4, 64, 1};

    /** Windows tried for each start, both at random and among the worst explained. */
    private static final int CANDIDATES = 6;

    /** The worst windows are drawn from this share of all. */
    private static final double WORST_SHARE = 0.01;

    /** A seed also takes one sample's worth of its parent state, spread over this many, so that it is not a spike. */
    private static final int PARENT_SAMPLES = 32;

    private static final double STAYING = 0.9;
    private static final double STAYING_IF_FAST = 0.5;

    private final Hmm<E> parent;
    private final List<Observations> sequences;
    private final List<int[]> paths;
    /** Each step's log-likelihood in the state that the parent's best path gives it. */
    private final List<double[]> fits = new ArrayList<>();
    /** The steps, other than missing ones, that the path gives to each state. */
    private final List<List<Window>> members = new ArrayList<>();

    private final double[] meanFits;

    private record Window(int sequence, int first, int end) {}

    /** A new state: the one it comes from, the windows that it takes, and what it gains on them. */
    private record Seed(int source, List<Window> taken, double gain) {}

    Starts(Hmm<E> parent, List<Observations> sequences) {
        this.parent = parent;
        this.sequences = sequences;
        paths = sequences.stream().map(one -> parent.decode(one).states()).toList();
        meanFits = new double[parent.states()];
        IntStream.range(0, meanFits.length).forEach(state -> members.add(new ArrayList<>()));
        double[] each = new double[parent.states()];
        for (int index = 0; index < sequences.size(); index++) {
            int[] path = paths.get(index);
            double[] fit = new double[path.length];
            for (int step = 0; step < fit.length; step++) {
                parent.emissions().logLikelihoods(sequences.get(index), step, each);
                fit[step] = each[path[step]];
                if (Sequences.isObserved(sequences.get(index), step)) {
                    members.get(path[step]).add(new Window(index, step, step + 1));
                }
            }
            fits.add(fit);
        }
        Arrays.setAll(
                meanFits,
                state -> members.get(state).stream()
                        .filter(one -> isComparable(one.sequence(), one.first()))
                        .mapToDouble(one -> fits.get(one.sequence())[one.first()])
                        .average()
                        .orElse(0));
    }

    /** The start of a given number, which sets the length of its windows. */
    Hmm<E> get(int number, RandomGenerator random) {
        int length = WINDOW_STEPS[number % WINDOW_STEPS.length];
        List<Window> windows = windows(length);
        List<Window> worstFirst = worstFirst(windows);
        int worst = Math.min(windows.size(), (int) (WORST_SHARE * windows.size()) + CANDIDATES);
        Seed best = seed(worstFirst.get(0), windows, random);
        for (int candidate = 1; candidate < 2 * CANDIDATES; candidate++) {
            Window window = worstFirst.get(random.nextInt(candidate < CANDIDATES ? worst : windows.size()));
            Seed seed = seed(window, windows, random);
            best = seed.gain() > best.gain() ? seed : best;
        }
        double staying = length == 1 ? STAYING_IF_FAST : STAYING;
        return new Hmm<>(Chain.uniform(DenseTransitions.staying(parent.states() + 1, staying)), grown(best));
    }

    private List<Window> windows(int length) {
        List<Window> windows = new ArrayList<>();
        for (int index = 0; index < sequences.size(); index++) {
            int steps = sequences.get(index).steps();
            for (int first = 0; first < steps; first += length) {
                windows.add(new Window(index, first, Math.min(steps, first + length)));
            }
        }
        return windows;
    }

    private List<Window> worstFirst(List<Window> windows) {
        double[] surprises = new double[windows.size()];
        for (int i = 0; i < surprises.length; i++) {
            int index = windows.get(i).sequence();
            for (int step = windows.get(i).first(); step < windows.get(i).end(); step++) {
                if (isComparable(index, step)) {
                    surprises[i] += meanFits[paths.get(index)[step]] - fits.get(index)[step];
                }
            }
        }
        // Comparing as floats keeps rounding, which depends on the units, from breaking ties.
        return IntStream.range(0, surprises.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> (float) -surprises[i]))
                .map(windows::get)
                .toList();
    }

    private boolean isComparable(int sequence, int step) {
        return Sequences.isComparable(sequences.get(sequence), step, fits.get(sequence)[step]);
    }

    private Seed seed(Window window, List<Window> windows, RandomGenerator random) {
        int source = paths.get(window.sequence())[(window.first() + window.end()) / 2];
        E copy = parent.emissions().select(source);
        double[][] sums = copy.emptySums();
        accumulate(copy, window, new double[] {1}, sums);
        List<Window> own = members.get(source);
        for (int i = 0; i < PARENT_SAMPLES && !own.isEmpty(); i++) {
            accumulate(copy, own.get(random.nextInt(own.size())), new double[] {1.0 / PARENT_SAMPLES}, sums);
        }
        E seeded = copy.estimate(sums);
        List<Window> taken = new ArrayList<>();
        double total = 0;
        double[] one = new double[1];
        for (Window other : windows) {
            double gain = 0;
            for (int step = other.first(); step < other.end(); step++) {
                seeded.logLikelihoods(sequences.get(other.sequence()), step, one);
                gain += one[0] - fits.get(other.sequence())[step];
            }
            if (gain > 0 || other.equals(window)) {
                taken.add(other);
                total += gain;
            }
        }
        return new Seed(source, taken, total);
    }

    /** Emissions fitted to the parent's path, with the seed's windows given to a new last state. */
    private E grown(Seed seed) {
        int added = parent.states();
        E wider = parent.emissions()
                .select(IntStream.rangeClosed(0, added)
                        .map(state -> state < added ? state : seed.source())
                        .toArray());
        List<int[]> labels = paths.stream().map(int[]::clone).toList();
        seed.taken().forEach(one -> Arrays.fill(labels.get(one.sequence()), one.first(), one.end(), added));
        double[][] sums = wider.emptySums();
        double[] weights = new double[added + 1];
        for (int state = 0; state < added; state++) {
            double prior = 1.0 / members.get(state).size();
            for (Window step : members.get(state)) {
                Arrays.fill(weights, 0);
                weights[state] = prior;
                weights[added] = state == seed.source() ? prior : 0;
                weights[labels.get(step.sequence())[step.first()]] = 1;
                accumulate(wider, step, weights, sums);
            }
        }
        return wider.estimate(sums);
    }

    private void accumulate(E emissions, Window window, double[] weights, double[][] sums) {
        for (int step = window.first(); step < window.end(); step++) {
            emissions.accumulate(sequences.get(window.sequence()), step, weights, sums);
        }
    }
}
