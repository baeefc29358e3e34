package markovj.states.decoding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.dsp.Matrices;
import markovj.states.spikes.SpikeCounts;

/** A family with its training and test trials, each prepared once for all the labellings that follow. */
record Member<T>(Family<T> family, List<T> training, List<T> test) {
    static <T> Member<T> of(Family<T> family, List<SpikeCounts> training, List<SpikeCounts> test) {
        return new Member<>(
                family,
                Parallel.map(training.size(), trial -> family.prepare(training.get(trial))),
                Parallel.map(test.size(), trial -> family.prepare(test.get(trial))));
    }

    /** The sums of each label's training trials. */
    double[][] sums(Labelling labels) {
        return sums(labels, IntStream.range(0, labels.trials()).toArray());
    }

    /**
     * Log-likelihoods of the training trials, indexed {@code [trial][label]}, under models of the other inner folds.
     */
    double[][] heldOut(Labelling labels, double[][] sums) {
        double[][] scores = new double[labels.trials()][];
        for (int fold = 0; fold < labels.foldCount(); fold++) {
            int[] held = labels.within(fold);
            double[][] own = sums(labels, held);
            double[][] rest = Matrices.of(sums.length, sums[0].length, (label, i) -> sums[label][i] - own[label][i]);
            double[][] some =
                    scores(rest, Arrays.stream(held).mapToObj(training::get).toList());
            for (int i = 0; i < held.length; i++) {
                scores[held[i]] = some[i];
            }
        }
        return scores;
    }

    /** Log-likelihoods of the test trials, indexed {@code [trial][label]}. */
    double[][] tested(double[][] sums) {
        return scores(sums, test);
    }

    private double[][] scores(double[][] sums, List<T> trials) {
        List<Family.Model<T>> models = Arrays.stream(sums).map(family::adapt).toList();
        return Matrices.of(
                trials.size(), sums.length, (trial, label) -> models.get(label).logLikelihood(trials.get(trial)));
    }

    private double[][] sums(Labelling labels, int[] trials) {
        double[][] sums = new double[labels.labelCount()][];
        Arrays.setAll(sums, label -> family.emptySums());
        for (int trial : trials) {
            family.accumulate(training.get(trial), sums[labels.label(trial)]);
        }
        return sums;
    }
}
