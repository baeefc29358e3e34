package markovj.states.population;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import markovj.data.Progress;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;
import markovj.hmm.learning.Search;
import markovj.hmm.learning.Training;

/**
 * The core's search, as the models of spikes use it.
 *
 * @param states their number, or empty to choose it by BIC
 */
public record StateSearch(OptionalInt states, int maxStates, long seed) {
    /** A fit ends when an update gains less than this for each step or spike, which no user could notice. */
    public static final double TOLERANCE_PER_STEP = 1e-6;

    /** The tolerance that is left when the data are few. */
    static final double TOLERANCE_NATS = 1e-3;

    static final int MAX_UPDATES = 500;

    public static final Training TRAINING =
            Training.baumWelch().withLimits(MAX_UPDATES, TOLERANCE_NATS).withTolerancePerStep(TOLERANCE_PER_STEP);

    /** Fewer trials than this say too little of how trials begin, so any first state is as likely as another. */
    static final int TRIALS_FOR_INITIAL = 10;

    public StateSearch withStates(int count) {
        return new StateSearch(OptionalInt.of(count), maxStates, seed);
    }

    public static Training training(int trials) {
        return trials < TRIALS_FOR_INITIAL ? TRAINING.withFixedInitial() : TRAINING;
    }

    /** The emissions of one state, moved from the given ones to fit every step. */
    public static <E extends Emissions<E>> E pooled(E oneState, List<Observations> trials) {
        double[][] sums = oneState.emptySums();
        double[] weight = {1};
        for (Observations trial : trials) {
            for (int step = 0; step < trial.steps(); step++) {
                oneState.accumulate(trial, step, weight, sums);
            }
        }
        return oneState.estimate(sums);
    }

    /** Searches on about {@code sampleSteps} steps, and then trains on all. */
    public <E extends Emissions<E>> Search.Choice<E> run(
            Function<List<Observations>, E> family,
            List<? extends Observations> trials,
            int sampleSteps,
            Progress progress) {
        Search search = Search.DEFAULT
                .withTraining(training(trials.size()))
                .withSeed(seed)
                .withSampleSteps(sampleSteps);
        List<Observations> sequences = List.copyOf(trials);
        return states.isPresent()
                ? new Search.Choice<>(search.fit(family, states.getAsInt(), sequences, progress), List.of())
                : search.chooseByBic(family, maxStates, sequences, progress);
    }
}
