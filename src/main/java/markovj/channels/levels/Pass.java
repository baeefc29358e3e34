package markovj.channels.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Vectors;
import markovj.hmm.Chain;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.hmm.SparseTransitions;
import markovj.hmm.TransitionCounts;

/** The E-step: one pass of forward-backward over a trace, in pieces that run side by side. */
final class Pass {
    static final int PIECE = 8192;

    /** Samples on either side of a piece that only tell it how it begins and ends. */
    private static final int MARGIN = 96;

    /** Pieces whose sums are in memory at once. */
    private static final int BATCH = 64;

    /** A history less probable than this is left out of the sums, which saves most of their work. */
    private static final double NEGLIGIBLE = 1e-6;

    final LevelModel model;
    final Moments moments;

    /** The expected moves between the channels' states. */
    final double[][] moves;

    /** What the levels leave unexplained at each sample; NaN where they say nothing. */
    final double[] residuals;

    /** By level and sample, if they were asked for. */
    final float[][] posteriors;

    private final Trace trace;
    private final Chain chain;
    private final double[] currents;
    private double logLikelihood;

    private record Piece(int from, int to, int sweepStart, int sweepEnd) {}

    /** @param every 1 for the whole trace; otherwise only one piece in so many is taken */
    Pass(Trace trace, LevelModel model, int every, boolean keepPosteriors, Progress progress) {
        this.trace = trace;
        this.model = model;
        chain = model.space.chain(model.gating);
        currents = Arrays.stream(model.space.histories)
                .mapToDouble(model.response::current)
                .toArray();
        moments = new Moments(model.space, model.response.feedback.length);
        moves = new double[model.space.lumping.states()][model.space.lumping.states()];
        residuals = new double[trace.length()];
        Arrays.fill(residuals, Double.NaN);
        posteriors = new float[keepPosteriors ? model.space.lumping.levels() : 0][trace.length()];
        List<Piece> pieces = pieces(every);
        for (int first = 0; first < pieces.size(); first += BATCH) {
            List<Piece> batch = pieces.subList(first, Math.min(pieces.size(), first + BATCH));
            Parallel.map(batch.size(), i -> new Tally(batch.get(i)).run(progress))
                    .forEach(Tally::addToPass);
        }
    }

    /** Margins count twice, so this serves only to compare models of one trace. */
    double logLikelihood() {
        return logLikelihood;
    }

    /** The most probable level at each sample. */
    int[] levels() {
        int[] levels = new int[trace.length()];
        for (int level = 1; level < posteriors.length; level++) {
            for (int t = 0; t < levels.length; t++) {
                levels[t] = posteriors[level][t] > posteriors[levels[t]][t] ? level : levels[t];
            }
        }
        return levels;
    }

    private List<Piece> pieces(int every) {
        List<Piece> pieces = new ArrayList<>();
        for (int sweep = 0, count = 0; sweep < trace.sweeps(); sweep++) {
            int end = trace.starts[sweep + 1];
            for (int from = trace.starts[sweep]; from < end; from += PIECE, count++) {
                if (count % every == 0) {
                    pieces.add(new Piece(from, Math.min(end, from + PIECE), trace.starts[sweep], end));
                }
            }
        }
        return pieces;
    }

    /** The sums of one piece. */
    private final class Tally implements PosteriorVisitor {
        private final Piece piece;
        private final int origin;
        private final Stretch stretch;
        private final Moments own = new Moments(model.space, model.response.feedback.length);
        private final double[] products = own.newProducts();
        private final double[] weights = new double[currents.length];
        private final TransitionCounts sparse = new TransitionCounts(chain.transitions());

        /**
         * For dense transitions, the counts before they are multiplied by the probabilities. Doing that once, and
         * passing over states that are ruled out, is much quicker than {@link TransitionCounts}.
         */
        private final double[][] pairs = new double[model.space.memory == 1 ? moves.length : 0][moves.length];

        private double total;

        Tally(Piece piece) {
            this.piece = piece;
            origin = Math.max(piece.sweepStart(), piece.from() - MARGIN);
            stretch = new Stretch(trace, model, origin, Math.min(piece.sweepEnd(), piece.to() + MARGIN));
        }

        Tally run(Progress progress) {
            progress.checkCancelled();
            total = ForwardBackward.smooth(chain, stretch, this);
            return this;
        }

        @Override
        public void transition(int step, double[] filtered, double[] onward) {
            if (!isInside(step)) {
                return;
            }
            if (pairs.length == 0) {
                sparse.transition(step, filtered, onward);
            }
            for (int from = 0; from < pairs.length; from++) {
                if (filtered[from] > 0) {
                    Vectors.addScaled(pairs[from], filtered[from], onward);
                }
            }
        }

        @Override
        public void state(int step, double[] posterior) {
            if (!isInside(step)) {
                return;
            }
            Arrays.fill(weights, 0);
            int[] historyOf = model.space.historyOf;
            for (int state = 0; state < posterior.length; state++) {
                weights[historyOf[state]] += posterior[state];
            }
            for (int history = 0; posteriors.length > 0 && history < weights.length; history++) {
                posteriors[model.space.histories[history][0]][origin + step] += (float) weights[history];
            }
            if (stretch.isObserved(step)) {
                observe(step);
            }
        }

        private void observe(int step) {
            own.products(stretch.x, step, products);
            double explained = 0;
            double current = 0;
            for (int history = 0; history < weights.length; history++) {
                double weight = weights[history];
                if (weight < NEGLIGIBLE) {
                    continue;
                }
                if (stretch.isInTransit(step, history)) {
                    own.addTransit(weight);
                } else if (stretch.explains(step, history)) {
                    own.add(history, weight, products);
                    explained += weight;
                    current += weight * currents[history];
                }
            }
            residuals[origin + step] = explained > 0.5 ? stretch.x[step] - current / explained : Double.NaN;
        }

        private boolean isInside(int step) {
            return origin + step >= piece.from() && origin + step < piece.to();
        }

        void addToPass() {
            logLikelihood += total;
            moments.add(own);
            if (chain.transitions() instanceof SparseTransitions transitions) {
                for (SparseTransitions.Move move : transitions.moves()) {
                    moves[model.space.gating(move.from())][model.space.gating(move.to())] +=
                            sparse.count(move.from(), move.to());
                }
            }
            for (int from = 0; from < pairs.length; from++) {
                for (int to = 0; to < pairs.length; to++) {
                    moves[from][to] += pairs[from][to] * chain.transitions().probability(0, from, to);
                }
            }
        }
    }
}
