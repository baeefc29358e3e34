package markovj.states.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Vectors;
import markovj.states.spikes.SpikeCounts;

/**
 * Trains and tests committees. All that one learns, its weights included, comes from its training folds.
 *
 * @param bins those of the longest trial
 * @param states of the families whose states are hidden, or empty to leave their number to each
 */
public record CrossValidation(List<Shape> shapes, int bins, OptionalInt states, long seed, Progress progress) {
    /** The training trials are split again into this many folds, to weigh the families and tune the simple decoder. */
    private static final int INNER_FOLDS = 4;

    /** The simple decoder cuts the trial into one of these numbers of equal parts. */
    private static final List<Integer> SIMPLE_PARTS = List.of(1, 2, 4, 8);

    /**
     * What became of the held-out trials.
     *
     * @param courses for each trial, the probabilities that {@link Committee#follow} gives
     * @param simple the simple decoder's label for each trial; empty where there is none
     * @param shuffledHits how many trials were named rightly under each permutation of the labels
     */
    public record Tested(List<double[][]> courses, List<Integer> simple, List<Integer> shuffledHits) {}

    /** A committee trained on all the trials. */
    public Committee train(List<SpikeCounts> trials, Labelling labels) {
        progress.begin("Training on all trials", 1);
        int[] all = IntStream.range(0, trials.size()).toArray();
        return committee(members(trials, List.of()), labels.subset(all, INNER_FOLDS));
    }

    /** Tests each fold in turn. Each permutation trains the labels' models and weighs the families anew. */
    public Tested test(List<SpikeCounts> trials, Labelling labels, int permutations) {
        List<Labelling> shuffles = labels.permutations(permutations, seed);
        List<double[][]> courses = new ArrayList<>(Collections.nCopies(trials.size(), new double[0][]));
        int[] simple = new int[trials.size()];
        int[] hits = new int[permutations];
        Progress.Stage stage = progress.begin("Cross-validating", labels.foldCount() * (permutations + 1L));
        for (int each = 0; each < labels.foldCount(); each++) {
            int fold = each;
            int[] held = labels.within(fold);
            List<SpikeCounts> training = pick(trials, labels.outside(fold));
            List<SpikeCounts> test = pick(trials, held);
            Labelling known = labels.subset(labels.outside(fold), INNER_FOLDS);
            List<Member<?>> members = members(training, test);
            Committee committee = committee(members, known);
            int[] named = simpleDecoder(training, test, known);
            Parallel.forEach(held.length, i -> {
                courses.set(held[i], committee.follow(test.get(i)));
                simple[held[i]] = named[i];
            });
            stage.advance(1);
            Parallel.forEach(permutations, shuffle -> {
                hits[shuffle] += hits(members, shuffles.get(shuffle), fold);
                stage.advance(1);
            });
        }
        return new Tested(
                courses,
                Arrays.stream(simple).boxed().toList(),
                Arrays.stream(hits).boxed().toList());
    }

    private List<Member<?>> members(List<SpikeCounts> training, List<SpikeCounts> test) {
        // The searches within a fold must not replace the stage that counts the folds.
        Progress quiet = new Progress() {
            @Override
            public void report(String stage, double fraction) {}

            @Override
            public boolean isCancelled() {
                return progress.isCancelled();
            }
        };
        return shapes.stream()
                .<Member<?>>map(shape -> Member.of(shape.learn(training, bins, states, seed, quiet), training, test))
                .toList();
    }

    private Committee committee(List<Member<?>> members, Labelling known) {
        List<double[][]> sums = sums(members, known);
        double[] weights = weights(members, sums, known);
        return new Committee(IntStream.range(0, members.size())
                .<Committee.Seat<?>>mapToObj(
                        i -> new Committee.Seat<>(shapes.get(i), members.get(i).family(), sums.get(i), weights[i]))
                .toList());
    }

    /** How many of a fold's trials are named rightly by a committee that is trained on these labels of the others. */
    private static int hits(List<Member<?>> members, Labelling labels, int fold) {
        Labelling known = labels.subset(labels.outside(fold), INNER_FOLDS);
        List<double[][]> sums = sums(members, known);
        double[] weights = weights(members, sums, known);
        List<double[][]> scores = IntStream.range(0, members.size())
                .mapToObj(member -> members.get(member).tested(sums.get(member)))
                .toList();
        int[] held = labels.within(fold);
        return (int) IntStream.range(0, held.length)
                .filter(i -> Vectors.argMax(Weights.combined(scores, weights, i)) == labels.label(held[i]))
                .count();
    }

    private static List<double[][]> sums(List<Member<?>> members, Labelling known) {
        return members.stream().map(member -> member.sums(known)).toList();
    }

    private static double[] weights(List<Member<?>> members, List<double[][]> sums, Labelling known) {
        return Weights.fit(
                IntStream.range(0, members.size())
                        .mapToObj(member -> members.get(member).heldOut(known, sums.get(member)))
                        .toList(),
                known);
    }

    /** Independent Poisson counts in as many equal parts of the trial as do best in the inner folds. */
    private int[] simpleDecoder(List<SpikeCounts> training, List<SpikeCounts> test, Labelling known) {
        List<Member<SpikeCounts>> tried = SIMPLE_PARTS.stream()
                .map(parts -> Member.of(TimedPoisson.learn(new Slots(bins, parts, 0), training), training, test))
                .toList();
        double[] hits = tried.stream()
                .map(member -> member.heldOut(known, member.sums(known)))
                .mapToDouble(scores -> known.hits(trial -> Vectors.argMax(scores[trial])))
                .toArray();
        Member<SpikeCounts> best = tried.get(Vectors.argMax(hits));
        return Arrays.stream(best.tested(best.sums(known)))
                .mapToInt(Vectors::argMax)
                .toArray();
    }

    private static List<SpikeCounts> pick(List<SpikeCounts> trials, int[] chosen) {
        return Arrays.stream(chosen).mapToObj(trials::get).toList();
    }
}
