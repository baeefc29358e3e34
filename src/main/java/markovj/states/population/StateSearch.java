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
    public static final double TOLERANCE_NATS = 1e-3;

    public static final int MAX_UPDATES = 500;

    private static final Training TRAINING =
            Training.baumWelch().withLimits(MAX_UPDATES, TOLERANCE_NATS).withTolerancePerStep(TOLERANCE_PER_STEP);

    /** Fewer trials than this say too little of how trials begin, so any first state is as likely as another. */
    public static final int TRIALS_FOR_INITIAL = 10;

    public StateSearch withStates(int count) {
        return new StateSearch(OptionalInt.of(count), maxStates, seed);
    }

    public static Training training(int trials) {
        return trials < TRIALS_FOR_INITIAL ? TRAINING.withFixedInitial() : TRAINING;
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
