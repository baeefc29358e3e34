package markovj.hmm.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;

/**
 * Finds a model with dense transitions from the data alone. It adds one state at a time, each from several seeded
 * starts that run in parallel. A family is given as the function that fits one state to all the data, such as {@code
 * Gaussian::pooled}.
 *
 * @param restarts the starts tried for each added state
 * @param sampleSteps the search and its scores use about this many steps, and only the last training uses all
 * @param patience a choice ends when this many more states have not raised the score
 */
public record Search(Training training, int restarts, long seed, int sampleSteps, int patience) {
    /** Baum-Welch, eight starts, every step, and a patience of two. */
    public static final Search DEFAULT = new Search(Training.baumWelch(), 8, 1, Integer.MAX_VALUE, 2);

    /** Cross-validation charges this for each state, so that near ties go to the smaller model. */
    private static final double MARGIN_NATS = 2;

    /** Between the sample and all the data, training passes through samples this many times as large. */
    private static final int GROWTH = 8;

    /** Each fold holds several stretches, so that it sees all parts of the recording. */
    private static final int STRETCHES_PER_FOLD = 4;

    public Search {
        if (restarts < 1 || sampleSteps < 1 || patience < 1) {
            throw new IllegalArgumentException("A search needs at least one start, one step and a patience of one");
        }
    }

    /**
     * The chosen fit, and the scores of 1, 2, ... states as far as they were tried. Higher is better.
     *
     * @param <E> the family
     */
    public record Choice<E extends Emissions<E>>(Fit<Hmm<E>> fit, List<Double> scores) {
        public Choice {
            scores = List.copyOf(scores);
        }
    }

    public Search withTraining(Training other) {
        return new Search(other, restarts, seed, sampleSteps, patience);
    }

    public Search withRestarts(int count) {
        return new Search(training, count, seed, sampleSteps, patience);
    }

    public Search withSeed(long other) {
        return new Search(training, restarts, other, sampleSteps, patience);
    }

    public Search withSampleSteps(int steps) {
        return new Search(training, restarts, seed, steps, patience);
    }

    public Search withPatience(int states) {
        return new Search(training, restarts, seed, sampleSteps, states);
    }

    /** The best model found with the given number of states. */
    public <E extends Emissions<E>> Fit<Hmm<E>> fit(
            Function<List<Observations>, E> family, int states, List<Observations> sequences, Progress progress) {
        requireStates(states);
        E pooled = family.apply(sequences);
        Ladder<E> ladder = new Ladder<>(this, pooled, sample(pooled, sequences), progress);
        Progress.Stage stage = progress.begin("Finding states", states);
        for (int count = 1; count <= states; count++) {
            ladder.climbTo(count);
            stage.advance(1);
        }
        return finish(ladder.climbTo(states), sequences, progress);
    }

    /** Chooses the number of states by BIC. A score is the log-likelihood less half the parameters times log n. */
    public <E extends Emissions<E>> Choice<E> chooseByBic(
            Function<List<Observations>, E> family, int maxStates, List<Observations> sequences, Progress progress) {
        return choose(
                family,
                maxStates,
                (fit, sample) -> fit.logLikelihood()
                        - 0.5
                                * training.freeParameters(fit.model())
                                * Math.log((double) Sequences.observedSteps(sample)),
                sequences,
                progress);
    }

    /**
     * Chooses the number of states by the log-likelihood of held-out stretches. Each fold has a search of its own,
     * which never sees them.
     */
    public <E extends Emissions<E>> Choice<E> chooseByCrossValidation(
            Function<List<Observations>, E> family,
            int maxStates,
            int folds,
            List<Observations> sequences,
            Progress progress) {
        E pooled = family.apply(sequences);
        List<Observations> sample = sample(pooled, sequences);
        long steps = Sequences.steps(sample);
        if (folds < 2 || steps < folds) {
            throw new IllegalArgumentException("Cannot split " + steps + " steps into " + folds + " folds");
        }
        int length = (int) Math.min(Integer.MAX_VALUE, Math.max(1, steps / ((long) folds * STRETCHES_PER_FOLD)));
        List<Observations> stretches = Sequences.cut(sample, length);
        List<Ladder<E>> ladders = Parallel.map(folds, fold -> {
            List<Observations> seen = fold(stretches, folds, fold, false);
            return new Ladder<>(this, family.apply(seen), seen, progress);
        });
        ToDoubleFunction<Fit<Hmm<E>>> heldOut = fit -> IntStream.range(0, folds)
                        .mapToDouble(fold -> ladders.get(fold)
                                .climbTo(fit.model().states())
                                .model()
                                .logLikelihood(fold(stretches, folds, fold, true)))
                        .sum()
                - MARGIN_NATS * fit.model().states();
        return climb(new Ladder<>(this, pooled, sample, progress), maxStates, heldOut, sequences, progress);
    }

    /** Chooses the number of states by a score of your own, in nats, of a fit and the sample that it was fitted to. */
    public <E extends Emissions<E>> Choice<E> choose(
            Function<List<Observations>, E> family,
            int maxStates,
            ToDoubleBiFunction<Fit<Hmm<E>>, List<Observations>> score,
            List<Observations> sequences,
            Progress progress) {
        E pooled = family.apply(sequences);
        List<Observations> sample = sample(pooled, sequences);
        Ladder<E> ladder = new Ladder<>(this, pooled, sample, progress);
        return climb(ladder, maxStates, fit -> score.applyAsDouble(fit, sample), sequences, progress);
    }

    /** The stretches that a search uses: from all over the data, and where the given emissions fit worst. */
    public List<Observations> sample(Emissions<?> emissions, List<Observations> sequences) {
        return Sequences.sample(sequences, sampleSteps, emissions);
    }

    /** Trains a model on growing samples and then on all the data, which leaves few updates for the slow last round. */
    public <E extends Emissions<E>> Fit<Hmm<E>> refine(Hmm<E> start, List<Observations> sequences, Progress progress) {
        long steps = Sequences.steps(sequences);
        Progress.Stage stage = progress.begin("Fitting all the data", steps);
        Hmm<E> model = start;
        for (long size = sampleSteps; 2 * size < Math.min(steps, Integer.MAX_VALUE); size *= GROWTH) {
            model = training.fit(model, Sequences.sample(sequences, (int) size, model.emissions()), progress)
                    .model();
            stage.advance(size);
        }
        return training.fit(model, sequences, progress);
    }

    private <E extends Emissions<E>> Choice<E> climb(
            Ladder<E> ladder,
            int maxStates,
            ToDoubleFunction<Fit<Hmm<E>>> score,
            List<Observations> sequences,
            Progress progress) {
        requireStates(maxStates);
        Progress.Stage stage = progress.begin("Choosing the number of states", maxStates);
        Fit<Hmm<E>> best = ladder.climbTo(1);
        List<Double> scores = new ArrayList<>();
        for (int states = 1; states <= Math.min(maxStates, best.model().states() + (long) patience); states++) {
            Fit<Hmm<E>> fit = ladder.climbTo(states);
            scores.add(score.applyAsDouble(fit));
            if (scores.get(states - 1) > scores.get(best.model().states() - 1)) {
                best = fit;
            }
            stage.advance(1);
        }
        return new Choice<>(finish(best, sequences, progress), scores);
    }

    private <E extends Emissions<E>> Fit<Hmm<E>> finish(
            Fit<Hmm<E>> sampled, List<Observations> sequences, Progress progress) {
        return Sequences.steps(sequences) <= sampleSteps ? sampled : refine(sampled.model(), sequences, progress);
    }

    private static List<Observations> fold(List<Observations> stretches, int folds, int fold, boolean heldOut) {
        return IntStream.range(0, stretches.size())
                .filter(i -> (i % folds == fold) == heldOut)
                .mapToObj(stretches::get)
                .toList();
    }

    private static void requireStates(int states) {
        if (states < 1) {
            throw new IllegalArgumentException("A model needs a state");
        }
    }
}
