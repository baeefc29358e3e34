package markovj.hmm.pair;

import java.util.Arrays;
import java.util.List;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Vectors;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Update;

/**
 * Learns a pair HMM from pairs of sequences, by global alignment. Pairs are worked on in parallel.
 *
 * @param pseudocount is added to the count of each move that the chain allows, and the fit's log-likelihood then
 *     includes that prior; infinity keeps the chain as it is
 */
public record PairTraining(Method method, double pseudocount, ExpectationMaximization loop) {
    /** Which alignments a pair contributes. */
    public enum Method {
        /** All, each with its probability. */
        BAUM_WELCH,
        /** Only the best, whose probability then stands for the likelihood. */
        VITERBI
    }

    public PairTraining {
        if (!(pseudocount >= 0)) {
            throw new IllegalArgumentException("The pseudocount must not be negative");
        }
    }

    /** What one pair contributes to an update. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Counts(double[][] moves, double[][] sums, double logLikelihood) {}

    public <E extends PairEmissions<E, P>, P> Fit<PairHmm<E>> fit(PairHmm<E> start, List<P> pairs, Progress progress) {
        if (start.chain().isLocal()) {
            throw new IllegalArgumentException("Training needs a global chain");
        }
        Progress.Stage stage = progress.begin("Training", (loop.maxIterations() + 1L) * pairs.size());
        return loop.run(start, model -> update(model, pairs, stage), progress);
    }

    <E extends PairEmissions<E, P>, P> Update<PairHmm<E>> update(
            PairHmm<E> model, List<P> pairs, Progress.Stage stage) {
        PairChain chain = model.chain();
        double[][] moves = new double[chain.states() + 1][chain.states() + 1];
        double[][] sums = model.emissions().emptySums();
        double logLikelihood = 0;
        for (Counts counts : Parallel.map(pairs.size(), pair -> count(model, pairs.get(pair), stage))) {
            Vectors.add(moves, counts.moves());
            Vectors.add(sums, counts.sums());
            logLikelihood += counts.logLikelihood();
        }
        E emissions = model.emissions().estimate(sums);
        return Double.isInfinite(pseudocount)
                ? new Update<>(logLikelihood, new PairHmm<>(chain, emissions))
                : new Update<>(logLikelihood + logPrior(chain), new PairHmm<>(estimate(chain, moves), emissions));
    }

    private <E extends PairEmissions<E, P>, P> Counts count(PairHmm<E> model, P pair, Progress.Stage stage) {
        stage.advance(1);
        PairChain chain = model.chain();
        double[][] sums = model.emissions().emptySums();
        PairVisitor accumulator = model.emissions().accumulator(pair, sums);
        PairLattice lattice =
                new PairLattice(chain, model.emissions().evidence(pair)).withProgress((task, done) -> stage.advance(0));
        if (method == Method.BAUM_WELCH) {
            Smoother smoother = lattice.smoothed(accumulator);
            return new Counts(smoother.moves(), sums, smoother.logTotal());
        }
        PairPath path = lattice.viterbi();
        double[][] moves = new double[chain.states() + 1][chain.states() + 1];
        int from = chain.outside();
        for (PairPath.Step step : path.steps()) {
            double[] certain = new double[chain.states(step.kind())];
            certain[step.state() - chain.firstState(step.kind())] = 1;
            accumulator.emission(step.kind(), step.first(), step.second(), certain);
            moves[from][step.state()]++;
            from = step.state();
        }
        return new Counts(moves, sums, path.logProbability());
    }

    /** A state that no path leaves keeps its row. */
    private PairChain estimate(PairChain chain, double[][] moves) {
        double[][] rows = new double[moves.length][chain.states()];
        for (int from = 0; from < rows.length; from++) {
            double total = 0;
            for (int to = 0; to < chain.states(); to++) {
                rows[from][to] = chain.transition(from, to) > 0 ? moves[from][to] + pseudocount : 0;
                total += rows[from][to];
            }
            for (int to = 0; to < chain.states(); to++) {
                rows[from][to] = total > 0 ? rows[from][to] / total : chain.transition(from, to);
            }
        }
        return new PairChain(
                chain.states(Edit.MATCH),
                chain.states(Edit.DELETE),
                chain.states(Edit.INSERT),
                rows[chain.outside()],
                Arrays.copyOf(rows, chain.states()));
    }

    private double logPrior(PairChain chain) {
        return pseudocount
                * Arrays.stream(chain.arrivals())
                        .flatMapToDouble(Arrays::stream)
                        .filter(weight -> weight > 0)
                        .map(Math::log)
                        .sum();
    }
}
