package markovj.traces;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.hmm.emission.Categorical;
import markovj.hmm.learning.Hmm;
import markovj.hmm.learning.Search.Choice;
import markovj.traces.TraceFit.History;
import markovj.traces.fitting.Families;
import markovj.traces.fitting.Labels;
import markovj.traces.fitting.Unaided;
import markovj.traces.samples.Traces;
import markovj.traces.samples.WildSamples;
import org.jspecify.annotations.Nullable;

/**
 * Fits a hidden Markov model to a signal. Its channels are observed together, and each sweep is a separate sequence.
 * Input that cannot be fitted is refused with an {@link InputException}.
 */
public final class TraceAnalysis {
    /** Fewer samples say nothing about a state's level and noise. */
    private static final int LEAST_SAMPLES_PER_STATE = 4;

    /** The squares of smaller differences would not fit a double. */
    private static final double LEAST_RANGE = 1e-130;

    private final TraceOptions options;

    public TraceAnalysis(TraceOptions options) {
        this.options = options;
    }

    /** Finds the states unaided, and numbers them from the lowest mean to the highest. */
    public TraceFit fit(Signal signal, Progress progress) {
        Traces traces = Traces.read(signal, progress);
        Family family = familyOf(traces);
        int wild = removeWild(traces, family, progress);
        requireSamples(traces, Math.max(2, options.states()));
        Choice<?> choice = Unaided.fit(family, traces, options, progress);
        Hmm<?> hmm = Levels.inOrder(choice.fit().model(), traces);
        boolean converged = choice.fit().outcome() == Outcome.CONVERGED;
        warnOfFit(choice, progress);
        History history = new History(converged, choice.fit().iterations(), choice.scores(), wild);
        return decode(model(family, hmm, signal, List.of()), traces, null, history, progress);
    }

    /**
     * Trains a classifier with a state for each label, then decodes every sample.
     *
     * @param labels the channel that holds the labels; samples without one are left out of training
     */
    public TraceFit train(Signal signal, int labels, Progress progress) {
        Labels classes = new Labels(signal.select(labels), progress);
        Traces traces = Traces.read(without(signal, labels), progress);
        Family family = familyOf(traces);
        InputException.require(
                options.states() == 0 || options.states() == classes.names().size(),
                "The labels give %d classes, not %d states. Leave the option states empty.",
                classes.names().size(),
                options.states());
        int wild = removeWild(traces, family, progress);
        Hmm<?> hmm = classes.train(family, traces, options, progress);
        TraceModel model = model(family, hmm, traces.signal(), classes.names());
        return decode(model, traces, classes, History.withoutSearch(wild), progress);
    }

    /** Decodes with a model as it is. Of the options, only those of decoding, adaptation and wild samples apply. */
    public TraceFit apply(TraceModel model, Signal signal, Progress progress) {
        return apply(model, signal, null, progress);
    }

    /** Decodes with a classifier as it is, and scores it against the labels in a channel, which it never sees. */
    public TraceFit test(TraceModel model, Signal signal, int labels, Progress progress) {
        InputException.require(
                !model.labels().isEmpty(), "The model is not a classifier, so it has no use for the option labels.");
        return apply(model, without(signal, labels), new Labels(signal.select(labels), progress), progress);
    }

    private TraceFit apply(TraceModel model, Signal signal, @Nullable Labels labels, Progress progress) {
        InputException.require(
                options.states() == 0 || options.states() == model.hmm().states(),
                "The model has %d states, not %d. Leave the option states empty.",
                model.hmm().states(),
                options.states());
        Traces traces = ColumnMatch.read(model, signal, progress);
        Families.check(
                model.family(), traces, model.hmm().emissions() instanceof Categorical table ? table.symbols() : 0);
        // Wild samples are judged against the whole recording, which a causal decoder must not see.
        int wild = isCausal(model) ? 0 : removeWild(traces, model.family(), progress);
        try {
            return decode(model, traces, labels, History.withoutSearch(wild), progress);
        } catch (IllegalArgumentException impossible) {
            throw new InputException(
                    "The model cannot have produced this signal: a probability of 0 in it rules out every path.",
                    impossible);
        }
    }

    private TraceFit decode(
            TraceModel model, Traces traces, @Nullable Labels labels, History history, Progress progress) {
        Decoded decoded = isCausal(model)
                ? Decoded.causal(model.hmm(), traces, options, progress)
                : Decoded.viterbi(model.hmm(), traces, progress);
        double accuracy = labels == null ? Double.NaN : labels.accuracy(decoded.states(), model.labels());
        return new TraceFit(model.with(decoded.model()), traces, decoded, history, accuracy);
    }

    private boolean isCausal(TraceModel model) {
        return options.decoding() == Decoding.AUTO
                ? !model.labels().isEmpty() || options.adaptationSamples() > 0
                : options.decoding() == Decoding.CAUSAL;
    }

    private TraceModel model(Family family, Hmm<?> hmm, Signal signal, List<String> labels) {
        return new TraceModel(family, options.equalNoise(), hmm, signal.channels(), labels, signal.rate());
    }

    private Family familyOf(Traces traces) {
        requireVariation(traces);
        Family family = Families.choose(options.family(), traces);
        Families.check(family, traces, Families.MAX_SYMBOLS);
        return family;
    }

    private static void requireVariation(Traces traces) {
        boolean varies = false;
        for (int column = 0; column < traces.columns(); column++) {
            DoubleSummaryStatistics values = traces.present(column).summaryStatistics();
            String name = traces.channel(column).name();
            double range = values.getMax() - values.getMin();
            InputException.require(
                    values.getCount() > 0,
                    "The column \"%s\" has no values. Leave it out with the option columns.",
                    name);
            InputException.require(
                    range == 0 || range > LEAST_RANGE, "The values of \"%s\" are too small. Use other units.", name);
            varies |= range > 0;
        }
        InputException.require(varies, "The signal is constant, so it has no states to find.");
    }

    private int removeWild(Traces traces, Family family, Progress progress) {
        if (!options.skipWild() || !(family.isContinuous() || family == Family.POISSON)) {
            return 0;
        }
        int wild =
                family == Family.POISSON ? WildSamples.removeFromCounts(traces) : WildSamples.removeFromLevels(traces);
        if (wild > 0) {
            progress.warn(wild + (wild == 1 ? " wild sample was" : " wild samples were")
                    + " taken as missing. If such brief events are the signal, turn the option skip_wild off.");
        }
        return wild;
    }

    private void warnOfFit(Choice<?> choice, Progress progress) {
        switch (choice.fit().outcome()) {
            case ITERATION_LIMIT -> progress.warn("The fit reached its iteration limit. There may be too many states.");
            case LIKELIHOOD_FELL -> progress.warn("The fit stopped early, because an update lowered the likelihood.");
            default -> {}
        }
        if (options.states() == 0 && choice.fit().model().states() == 1) {
            progress.warn("No distinct states were found. Drift can hide them; the option states forces a number.");
        } else if (options.states() == 0 && choice.fit().model().states() == options.maxStates()) {
            progress.warn("The most states allowed, " + options.maxStates()
                    + ", fitted best. Raise the option max_states, or look for drift in the signal.");
        }
    }

    private static void requireSamples(Traces traces, int states) {
        long observed = traces.observedRows();
        InputException.require(
                observed >= (long) LEAST_SAMPLES_PER_STATE * states,
                "The signal has %d samples, and %d states need at least %d.",
                observed,
                states,
                LEAST_SAMPLES_PER_STATE * states);
    }

    private static Signal without(Signal signal, int channel) {
        InputException.require(
                signal.channels().size() > 1,
                "The labels in \"%s\" are the only column. A classifier also needs measurements.",
                signal.channels().get(0).name());
        return signal.select(IntStream.range(0, signal.channels().size())
                .filter(i -> i != channel)
                .toArray());
    }
}
