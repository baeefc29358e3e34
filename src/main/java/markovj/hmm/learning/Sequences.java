package markovj.hmm.learning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.dsp.Vectors;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;

/** Counts, samples and splits lists of sequences. */
final class Sequences {
    /** A sample is made of about this many stretches. */
    private static final int STRETCHES = 64;

    /** This many of them are the least typical, so that a rare state is not missed. */
    private static final int UNUSUAL_STRETCHES = 8;

    private Sequences() {}

    static long steps(List<Observations> sequences) {
        return sequences.stream().mapToLong(Observations::steps).sum();
    }

    static long observedSteps(List<Observations> sequences) {
        return sequences.stream()
                .mapToLong(one -> IntStream.range(0, one.steps())
                        .filter(step -> isObserved(one, step))
                        .count())
                .sum();
    }

    static boolean isObserved(Observations sequence, int step) {
        for (int dimension = 0; dimension < sequence.dimensions(); dimension++) {
            if (!Double.isNaN(sequence.value(step, dimension))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether a step's log-likelihood can be set against another's in any units: none of its values is missing, and the
     * emissions did not take it as missing, which they mark with exactly 0.
     */
    static boolean isComparable(Observations sequence, int step, double logLikelihood) {
        for (int dimension = 0; !sequence.isComplete() && dimension < sequence.dimensions(); dimension++) {
            if (Double.isNaN(sequence.value(step, dimension))) {
                return false;
            }
        }
        return logLikelihood != 0;
    }

    /** About {@code limit} steps, in stretches from all over the data and where the emissions fit worst. */
    static List<Observations> sample(List<Observations> sequences, int limit, Emissions<?> emissions) {
        if (steps(sequences) <= limit) {
            return sequences;
        }
        List<Observations> stretches = cut(sequences, Math.max(1, limit / STRETCHES));
        List<Double> fits = Parallel.map(stretches.size(), i -> meanFit(stretches.get(i), emissions));
        List<Integer> observed = IntStream.range(0, stretches.size())
                .filter(i -> IntStream.range(0, stretches.get(i).steps())
                        .anyMatch(step -> isObserved(stretches.get(i), step)))
                .boxed()
                .toList();
        TreeSet<Integer> chosen = new TreeSet<>(observed.stream()
                .sorted(Comparator.comparing(fits::get))
                .limit(UNUSUAL_STRETCHES)
                .toList());
        double observedSteps =
                (double) steps(observed.stream().map(stretches::get).toList());
        double stride = Math.max(1, observedSteps / limit * STRETCHES / (STRETCHES - UNUSUAL_STRETCHES));
        for (double position = 0; position < observed.size(); position += stride) {
            chosen.add(observed.get((int) position));
        }
        return chosen.isEmpty()
                ? stretches.subList(0, 1)
                : chosen.stream().map(stretches::get).toList();
    }

    /** The sequences in pieces of at most the given length. */
    static List<Observations> cut(List<Observations> sequences, int length) {
        List<Observations> pieces = new ArrayList<>();
        for (Observations sequence : sequences) {
            for (long first = 0; first < sequence.steps(); first += length) {
                pieces.add(sequence.slice((int) first, (int) Math.min(sequence.steps(), first + length)));
            }
        }
        return pieces;
    }

    /** The mean of the best state's log-likelihood over the comparable steps; infinity if there are none. */
    private static double meanFit(Observations stretch, Emissions<?> emissions) {
        double[] each = new double[emissions.states()];
        double sum = 0;
        int count = 0;
        for (int step = 0; step < stretch.steps(); step++) {
            emissions.logLikelihoods(stretch, step, each);
            double best = Vectors.max(each);
            if (isComparable(stretch, step, best)) {
                sum += best;
                count++;
            }
        }
        return count > 0 ? sum / count : Double.POSITIVE_INFINITY;
    }
}
