package markovj.hmm.learning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Vectors;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.hmm.StatePath;
import markovj.hmm.TransitionCounts;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;
import org.jspecify.annotations.Nullable;

/** The E-step: what a model expects of the hidden states of some sequences. */
final class Expectations {
    /** Sequences are dealt into this many groups whatever the threads, so that sums are always added in one order. */
    private static final int GROUPS = 64;

    /** Where the sums are large there are fewer groups, which together hold about this many numbers. */
    private static final int SUMS_IN_ALL_GROUPS = 1 << 20;

    private static final int LEAST_GROUPS = 8;

    /** An allowed first state that was never seen keeps this probability. */
    private static final double LEAST_PROBABILITY = 1e-30;

    private static final int STEPS_BETWEEN_CHECKS = 1 << 16;

    private final Hmm<?> model;
    private final double[] starts;
    private final double[][] sums;
    private final @Nullable TransitionCounts moves;
    private double logLikelihood;

    private Expectations(Hmm<?> model, boolean countMoves) {
        this.model = model;
        starts = new double[model.states()];
        sums = model.emissions().emptySums();
        moves = countMoves ? new TransitionCounts(model.chain().transitions()) : null;
    }

    static Expectations of(
            Hmm<?> model, List<Observations> sequences, boolean bestPathOnly, boolean countMoves, Progress progress) {
        long size = Arrays.stream(model.emissions().emptySums())
                .mapToLong(row -> row.length)
                .sum();
        long affordable = Math.max(LEAST_GROUPS, SUMS_IN_ALL_GROUPS / Math.max(1, size));
        int groups = (int) Math.min(Math.min(GROUPS, affordable), sequences.size());
        List<Expectations> parts = Parallel.map(groups, group -> {
            Expectations part = new Expectations(model, countMoves);
            for (int i = group; i < sequences.size(); i += groups) {
                if (bestPathOnly) {
                    part.addBestPath(sequences.get(i));
                } else {
                    part.addAllPaths(sequences.get(i), progress);
                }
            }
            return part;
        });
        Expectations all = new Expectations(model, countMoves);
        parts.forEach(all::add);
        return all;
    }

    double logLikelihood() {
        return logLikelihood;
    }

    double[][] sums() {
        return sums;
    }

    Optional<TransitionCounts> moves() {
        return Optional.ofNullable(moves);
    }

    /** The initial distribution that best explains the first steps. */
    double[] initial() {
        double total = Arrays.stream(starts).sum();
        double[] initial = model.chain().initial();
        if (total > 0) {
            Arrays.setAll(initial, i -> Math.max(starts[i] / total, Math.min(initial[i], LEAST_PROBABILITY)));
        }
        return initial;
    }

    private void addAllPaths(Observations sequence, Progress progress) {
        Emissions<?> emissions = model.emissions();
        logLikelihood += ForwardBackward.smooth(model.chain(), emissions.evidence(sequence), new PosteriorVisitor() {
            @Override
            public void state(int step, double[] posterior) {
                addStep(sequence, step, posterior);
                if (step % STEPS_BETWEEN_CHECKS == 0) {
                    progress.checkCancelled();
                }
            }

            @Override
            public void transition(int step, double[] filtered, double[] onward) {
                if (moves != null) {
                    moves.transition(step, filtered, onward);
                }
            }
        });
    }

    private void addBestPath(Observations sequence) {
        StatePath path = model.decode(sequence);
        logLikelihood += path.logProbability();
        double[] weights = new double[starts.length];
        for (int step = 0; step < path.steps(); step++) {
            weights[path.state(step)] = 1;
            addStep(sequence, step, weights);
            weights[path.state(step)] = 0;
        }
        if (moves != null) {
            moves.add(path.states());
        }
    }

    private void addStep(Observations sequence, int step, double[] weights) {
        model.emissions().accumulate(sequence, step, weights, sums);
        if (step == 0) {
            Vectors.add(starts, weights);
        }
    }

    private void add(Expectations part) {
        logLikelihood += part.logLikelihood;
        Vectors.add(starts, part.starts);
        Vectors.add(sums, part.sums);
        if (moves != null && part.moves != null) {
            moves.add(part.moves);
        }
    }
}
