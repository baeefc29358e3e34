package markovj.hmm.learning;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;

/** Fits of one state, then two and so on. Each is the best of several starts made from the one before. */
final class Ladder<E extends Emissions<E>> {
    /** Every start gets this many updates, and only the better ones more. */
    private static final int TRIAL_UPDATES = 7;

    private static final int FINALISTS = 2;

    /** Starting points are made from at most this many steps; more would hardly move them. */
    private static final int START_STEPS = 50_000;

    private final Search search;
    private final List<Observations> sequences;
    private final Progress progress;
    private final SplittableRandom random;
    private Fit<Hmm<E>> top;

    Ladder(Search search, E pooled, List<Observations> sequences, Progress progress) {
        if (pooled.states() != 1 || Sequences.observedSteps(sequences) == 0) {
            throw new IllegalArgumentException("A search needs observations, and a family that starts with one state");
        }
        this.search = search;
        this.sequences = sequences;
        this.progress = progress;
        random = new SplittableRandom(search.seed());
        top = search.training()
                .fit(new Hmm<>(Chain.uniform(DenseTransitions.staying(1, 1)), pooled), sequences, progress);
    }

    /** The fit of this many states, which must not be fewer than were last asked for. */
    Fit<Hmm<E>> climbTo(int states) {
        while (top.model().states() < states) {
            top = grow(top.model());
        }
        return top;
    }

    private Fit<Hmm<E>> grow(Hmm<E> parent) {
        Starts<E> starts = new Starts<>(parent, Sequences.sample(sequences, START_STEPS, parent.emissions()));
        long[] seeds = random.longs(search.restarts()).toArray();

        List<Fit<Hmm<E>>> trials =
                bestFirst(Parallel.map(seeds.length, i -> trial(starts.get(i, new SplittableRandom(seeds[i])))));
        return bestFirst(Parallel.map(
                        Math.min(FINALISTS, trials.size()),
                        i -> search.training().fit(trials.get(i).model(), sequences, progress)))
                .get(0);
    }

    /** The first update may lower the likelihood, because it brings the start within the training's constraints. */
    private Fit<Hmm<E>> trial(Hmm<E> start) {
        Training training = search.training().shortened(TRIAL_UPDATES);
        return training.fit(training.update(start, sequences, progress).improved(), sequences, progress);
    }

    private List<Fit<Hmm<E>>> bestFirst(List<Fit<Hmm<E>>> fits) {
        return fits.stream()
                .sorted(Comparator.comparingDouble(fit -> -fit.logLikelihood()))
                .toList();
    }
}
