package markovj.traces.fitting;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;
import markovj.hmm.learning.Hmm;
import markovj.traces.Family;
import markovj.traces.TraceOptions;
import markovj.traces.samples.Traces;

/**
 * The class of each sample, and the classifier of Chan and Englehart that is learnt from them: each class's emissions
 * are estimated directly, and the transitions have one probability of staying.
 */
public final class Labels {
    /** Fewer samples give a class no spread. */
    private static final int LEAST_SAMPLES = 3;

    /** One update is exact for most families; a mixture, or rows with holes, need more. */
    private static final int ITERATIVE_UPDATES = 30;

    private final Traces column;
    private final List<String> names;
    private final int[] classes;

    /** Words are put in alphabetical order and numbers in numerical order, so the order of the rows does not matter. */
    public Labels(Signal labels, Progress progress) {
        column = Traces.read(labels, progress);
        List<String> words = column.channel(0).categories();
        // Adding zero makes -0.0 the same label as 0.0.
        double[] codes = column.present(0)
                .map(code -> code + 0.0)
                .distinct()
                .limit(TraceOptions.MAX_STATES + 1L)
                .sorted()
                .toArray();
        InputException.require(
                codes.length <= TraceOptions.MAX_STATES,
                "The column \"%s\" has more than %d different values, so it does not hold labels.",
                column.channel(0).name(),
                TraceOptions.MAX_STATES);
        List<String> byCode = Arrays.stream(codes)
                .mapToObj(code -> words.isEmpty()
                        ? BigDecimal.valueOf(code).stripTrailingZeros().toPlainString()
                        : words.get((int) code))
                .toList();
        names = words.isEmpty() ? byCode : byCode.stream().sorted().toList();
        int[] ranks = byCode.stream().mapToInt(names::indexOf).toArray();
        classes = Arrays.stream(column.column(0))
                .mapToInt(code -> Double.isNaN(code) ? KnownStates.NONE : ranks[Arrays.binarySearch(codes, code + 0.0)])
                .toArray();
    }

    public List<String> names() {
        return names;
    }

    /** The share of the labelled samples whose state has their label's name; NaN if there are none. */
    public double accuracy(int[] states, List<String> stateNames) {
        int[] expected = names.stream().mapToInt(stateNames::indexOf).toArray();
        return IntStream.range(0, classes.length)
                .filter(row -> classes[row] != KnownStates.NONE)
                .map(row -> expected[classes[row]] == states[row] ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    /** A model with a state for each class, in the order of the {@link #names}. */
    public Hmm<?> train(Family family, Traces traces, TraceOptions options, Progress progress) {
        Families.Pooling<?> pooling = Families.pooling(family, traces, options);
        requireExamples(traces);
        Chain chain = Chain.uniform(
                DenseTransitions.staying(names.size(), options.staying() > 0 ? options.staying() : countedStaying()));
        boolean iterative = family == Family.MIXTURE || (family == Family.FULL_GAUSSIAN && traces.partialRows() > 0);
        return train(chain, pooling, traces, iterative ? ITERATIVE_UPDATES : 1, progress);
    }

    private <E extends Emissions<E>> Hmm<E> train(
            Chain chain, Families.Pooling<E> pooling, Traces traces, int updates, Progress progress) {
        List<Observations> sweeps = traces.pieces(Integer.MAX_VALUE);
        E emissions = pooling.function().apply(sweeps).select(new int[names.size()]);
        Progress.Stage stage = progress.begin("Training the classifier", updates);
        for (int update = 0; update < updates; update++) {
            emissions = KnownStates.estimate(emissions, sweeps, (sweep, step) -> classes[traces.start(sweep) + step]);
            stage.advance(1);
        }
        return new Hmm<>(chain, emissions);
    }

    private void requireExamples(Traces traces) {
        InputException.require(
                names.size() >= 2,
                "A classifier needs at least two classes, and the column \"%s\" has %d.",
                column.channel(0).name(),
                names.size());
        int[] examples = new int[names.size()];
        for (int row = 0; row < classes.length; row++) {
            if (classes[row] != KnownStates.NONE && traces.missingIn(row) < traces.columns()) {
                examples[classes[row]]++;
            }
        }
        for (int i = 0; i < examples.length; i++) {
            InputException.require(
                    examples[i] >= LEAST_SAMPLES,
                    "The class \"%s\" needs at least %d samples, and has %d. Is the label mistyped?",
                    names.get(i),
                    LEAST_SAMPLES,
                    examples[i]);
        }
    }

    /**
     * The share of labelled samples that keep the class of the labelled one before, with one more of each outcome so
     * that neither is impossible. Changes across unlabelled samples and between sweeps count, because training data
     * often leave out the moments of change.
     */
    private double countedStaying() {
        int[] labelled = Arrays.stream(classes)
                .filter(label -> label != KnownStates.NONE)
                .toArray();
        long stays = IntStream.range(1, labelled.length)
                .filter(i -> labelled[i] == labelled[i - 1])
                .count();
        return (stays + 1.0) / (labelled.length + 1.0);
    }
}
