package markovj.states.decoding;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A label and a fold for each of some trials, as numbers from 0. It is immutable. */
public final class Labelling {
    private final int[] labels;
    private final int[] folds;
    private final int labelCount;
    private final int foldCount;

    private Labelling(int[] labels, int[] folds, int labelCount, int foldCount) {
        this.labels = labels;
        this.folds = folds;
        this.labelCount = labelCount;
        this.foldCount = foldCount;
    }

    /** That of trials whose labels are not known. */
    public static Labelling none() {
        return of(new int[0], 0, 1);
    }

    /** Puts a label's kth trial in fold k mod {@code foldCount}. */
    public static Labelling of(int[] labels, int labelCount, int foldCount) {
        int[] seen = new int[labelCount];
        int[] folds = new int[labels.length];
        for (int trial = 0; trial < labels.length; trial++) {
            folds[trial] = seen[labels[trial]]++ % foldCount;
        }
        return new Labelling(labels.clone(), folds, labelCount, foldCount);
    }

    public int trials() {
        return labels.length;
    }

    public int label(int trial) {
        return labels[trial];
    }

    public int fold(int trial) {
        return folds[trial];
    }

    int labelCount() {
        return labelCount;
    }

    int foldCount() {
        return foldCount;
    }

    int[] within(int fold) {
        return IntStream.range(0, trials()).filter(i -> folds[i] == fold).toArray();
    }

    int[] outside(int fold) {
        return IntStream.range(0, trials()).filter(i -> folds[i] != fold).toArray();
    }

    /** Some of the trials, in folds of their own. */
    Labelling subset(int[] trials, int innerFolds) {
        return of(Arrays.stream(trials).map(this::label).toArray(), labelCount, innerFolds);
    }

    /** How many of the trials are given their own label. */
    public int hits(IntUnaryOperator named) {
        return (int) IntStream.range(0, trials())
                .filter(trial -> named.applyAsInt(trial) == labels[trial])
                .count();
    }

    /** So many labellings for a test against chance. */
    public List<Labelling> permutations(int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, count).mapToObj(i -> shuffled(random)).toList();
    }

    /** The labels shuffled within each fold, which leaves the folds as balanced as they were. */
    private Labelling shuffled(RandomGenerator random) {
        int[] shuffled = labels.clone();
        for (int fold = 0; fold < foldCount; fold++) {
            int[] trials = within(fold);
            for (int i = 0; i < trials.length; i++) {
                int other = trials[random.nextInt(i + 1)];
                shuffled[trials[i]] = shuffled[other];
                shuffled[other] = labels[trials[i]];
            }
        }
        return new Labelling(shuffled, folds, labelCount, foldCount);
    }
}
