package markovj.states.decoding;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import markovj.dsp.Vectors;

/**
 * What a decoder said of some trials, beside the truth. Labels are places in the decoder's list.
 *
 * @param truth the labels and folds, with no trials if they are not known
 */
public record Verdicts(Decoder decoder, List<String> trials, Labelling truth, CrossValidation.Tested tested) {
    public boolean isScored() {
        return truth.trials() > 0;
    }

    public int labels() {
        return decoder.labels().size();
    }

    public int bins(int trial) {
        return tested.courses().get(trial).length;
    }

    /** P(label | the trial up to the end of the bin), which stays as it is once a trial has ended. */
    public double probability(int trial, int bin, int label) {
        return tested.courses().get(trial)[Math.min(bin, bins(trial) - 1)][label];
    }

    /** The most probable label at the end of a bin. */
    public int leader(int trial, int bin) {
        return Vectors.argMax(tested.courses().get(trial)[Math.min(bin, bins(trial) - 1)]);
    }

    public int predicted(int trial) {
        return leader(trial, bins(trial));
    }

    /** The first bin at whose end a label is at least this probable. */
    public OptionalInt decision(int trial, double threshold) {
        return IntStream.range(0, bins(trial))
                .filter(bin -> probability(trial, bin, leader(trial, bin)) >= threshold)
                .findFirst();
    }

    /** The trials that have a label. */
    public IntStream withLabel(int label) {
        return IntStream.range(0, truth.trials()).filter(trial -> truth.label(trial) == label);
    }

    /** The share of some trials that get their own label; NaN if there are none. */
    public double right(IntStream some, IntUnaryOperator named) {
        return some.mapToDouble(trial -> named.applyAsInt(trial) == truth.label(trial) ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    /** The share of all trials that get their own label; NaN if the labels are not known. */
    public double right(IntUnaryOperator named) {
        return right(IntStream.range(0, truth.trials()), named);
    }

    /** How many trials of one label were given another. */
    public long confused(int label, int predicted) {
        return withLabel(label).filter(trial -> predicted(trial) == predicted).count();
    }
}
