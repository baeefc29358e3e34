package markovj.hmm.learning;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import markovj.data.Progress;
import markovj.hmm.Chain;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Update;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;

/**
 * Improves a model by Baum-Welch or Viterbi training, on any number of sequences at once. It is immutable. To fix or
 * tie part of the emissions, see the family's own methods and {@link markovj.hmm.emission.Shared}.
 */
public final class Training {
    private static final ExpectationMaximization DEFAULT_LIMITS = new ExpectationMaximization(500, 1e-4);

    private final Set<Option> options;
    private final ExpectationMaximization limits;
    private final double tolerancePerStep;
    private final TransitionRule transitionRule;

    private enum Option {
        VITERBI,
        FIXED_INITIAL,
        FIXED_EMISSIONS
    }

    private Training(
            Set<Option> options,
            ExpectationMaximization limits,
            double tolerancePerStep,
            TransitionRule transitionRule) {
        this.options = options;
        this.limits = limits;
        this.tolerancePerStep = tolerancePerStep;
        this.transitionRule = transitionRule;
    }

    /** Maximises the likelihood, until an update gains under 1e-4 nats or 500 have been made. */
    public static Training baumWelch() {
        return new Training(EnumSet.noneOf(Option.class), DEFAULT_LIMITS, 0, TransitionRule.FREE);
    }

    /** Maximises the joint probability of the data and their best path, which a fit then gives as its likelihood. */
    public static Training viterbi() {
        return baumWelch().with(Option.VITERBI);
    }

    public Training withLimits(int maxIterations, double toleranceNats) {
        return new Training(
                options, new ExpectationMaximization(maxIterations, toleranceNats), tolerancePerStep, transitionRule);
    }

    /** Widens the tolerance by this much for each step of the data, so that long data do not take more updates. */
    public Training withTolerancePerStep(double nats) {
        if (!(nats >= 0)) {
            throw new IllegalArgumentException("The tolerance must not be negative");
        }
        return new Training(options, limits, nats, transitionRule);
    }

    public Training withTransitions(TransitionRule rule) {
        return new Training(options, limits, tolerancePerStep, rule);
    }

    /** Leaves the initial distribution as it is. That suits a few long sequences, which say little about it. */
    public Training withFixedInitial() {
        return with(Option.FIXED_INITIAL);
    }

    public Training withFixedEmissions() {
        return with(Option.FIXED_EMISSIONS);
    }

    /** Trains from the given start. Check the fit's outcome: it may have run out of iterations. */
    public <E extends Emissions<E>> Fit<Hmm<E>> fit(Hmm<E> start, List<Observations> sequences, Progress progress) {
        double tolerance = limits.toleranceNats() + tolerancePerStep * (double) Sequences.steps(sequences);
        return new ExpectationMaximization(limits.maxIterations(), tolerance)
                .run(start, model -> update(model, sequences, progress), progress);
    }

    /** How many of the model's numbers this training is free to choose. */
    public int freeParameters(Hmm<?> model) {
        return (options.contains(Option.FIXED_INITIAL) ? 0 : model.states() - 1)
                + transitionRule.freeParameters(model.chain().transitions())
                + (options.contains(Option.FIXED_EMISSIONS)
                        ? 0
                        : model.emissions().freeParameters());
    }

    /** The same training, stopped after at most so many updates. */
    Training shortened(int iterations) {
        return withLimits(Math.min(iterations, limits.maxIterations()), limits.toleranceNats());
    }

    /** One E-step and M-step. */
    <E extends Emissions<E>> Update<Hmm<E>> update(Hmm<E> model, List<Observations> sequences, Progress progress) {
        boolean learnsTransitions = !transitionRule.equals(TransitionRule.FIXED);
        Expectations expected =
                Expectations.of(model, sequences, options.contains(Option.VITERBI), learnsTransitions, progress);
        Chain chain = new Chain(
                options.contains(Option.FIXED_INITIAL) ? model.chain().initial() : expected.initial(),
                expected.moves()
                        .map(transitionRule::estimate)
                        .orElse(model.chain().transitions()));
        E emissions = options.contains(Option.FIXED_EMISSIONS)
                ? model.emissions()
                : model.emissions().estimate(expected.sums());
        return new Update<>(expected.logLikelihood(), new Hmm<>(chain, emissions));
    }

    private Training with(Option added) {
        Set<Option> more = EnumSet.of(added);
        more.addAll(options);
        return new Training(more, limits, tolerancePerStep, transitionRule);
    }
}
