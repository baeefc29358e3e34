package markovj.alignment.spikes;

import java.util.List;
import markovj.data.Progress;
import markovj.dsp.Scalars;
import markovj.dsp.Vectors;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.pair.Edit;
import markovj.hmm.pair.PairChain;
import markovj.hmm.pair.PairEmissions;
import markovj.hmm.pair.PairEvidence;
import markovj.hmm.pair.PairHmm;
import markovj.hmm.pair.PairLattice;
import markovj.hmm.pair.PairTraining;
import markovj.hmm.pair.PairVisitor;

/**
 * Two related spike trains, as odds against independent Poisson trains of rate r.
 *
 * <p>For spike times, a share p of the spikes are copies that differ by dt with density f, and the rest are each
 * train's own. A match then has the odds p f(dt) / r, a lone spike 1 - p, and every spike a further exp(p / 2). For
 * intervals, each step is a match with probability p and either gap with (1 - p) / 2; a match has the odds f(dt) / g,
 * with g the exponential density at the mean of the two intervals.
 *
 * @param share p
 * @param widthSeconds 1 / q, or the standard deviation of Gaussian jitter
 * @param offsetSeconds how much later the second train's copies are
 */
record SpikeModel(SpikeMeasure measure, Jitter jitter, double share, double widthSeconds, double offsetSeconds)
        implements PairEmissions<SpikeModel, TrainPair> {
    /** Finer than any recording of spikes: stops the width of identical trains from running to 0. */
    static final double LEAST_WIDTH_SECONDS = 1e-5;

    /** Keeps both matches and gaps possible. */
    private static final double LEAST_SHARE = 1e-6;

    /** A match of spikes this many widths apart changes no sum that matters. */
    private static final double REACH_WIDTHS = 25;

    private static final int MAX_ITERATIONS = 200;
    private static final double TOLERANCE_NATS_PER_ELEMENT = 2e-6;

    /** An insertion never comes before a deletion, so that each set of matches is one path. */
    private static final PairChain ONE_ORDER = chain(0);

    private static final PairChain ANY_ORDER = chain(1);

    /** The places in the sums. */
    private static final int MATCHES = 0;

    private static final int GAPS = 1;
    private static final int DIFFERENCES = 2;
    private static final int SIZES = 3;
    private static final int SQUARES = 4;

    /** The density of the differences, and what training may change besides the share. */
    enum Jitter {
        /** (q / 2) exp(-q |dt|), with q as it is. */
        GIVEN,
        /** The same, with q learnt. */
        LAPLACE,
        /** A Gaussian, with its width and offset learnt. */
        GAUSSIAN
    }

    Fit<PairHmm<SpikeModel>> fit(List<TrainPair> pairs, Progress progress) {
        double tolerance = TOLERANCE_NATS_PER_ELEMENT
                * Math.max(1, pairs.stream().mapToInt(TrainPair::elements).sum());
        return new PairTraining(
                        PairTraining.Method.BAUM_WELCH,
                        Double.POSITIVE_INFINITY,
                        new ExpectationMaximization(MAX_ITERATIONS, tolerance))
                .fit(new PairHmm<>(chain(), this), pairs, progress);
    }

    /** The log of the sum over all alignments, with the Poisson densities of both trains divided out. */
    double logForward(TrainPair pair, Progress progress) {
        List<TrainPair> pieces = measure == SpikeMeasure.SPIKE
                ? pair.pieces(REACH_WIDTHS * widthSeconds + Math.abs(offsetSeconds))
                : List.of(pair);
        double sum = 0;
        for (TrainPair piece : pieces) {
            sum += piece.first.length == 0 || piece.second.length == 0
                    ? piece.elements() * logGap()
                    : lattice(evidence(piece), progress).logLikelihood();
        }
        return sum;
    }

    /** What {@link #logForward} averages for unrelated trains: for intervals, the probability of these two counts. */
    double logChance(TrainPair pair, Progress progress) {
        return measure == SpikeMeasure.SPIKE
                ? 0
                : lattice(new Odds(this, pair, true), progress).logLikelihood();
    }

    /** The log density, per second of each element, that {@link #logForward} divides out. */
    double logPoisson(TrainPair pair) {
        double exposure = measure == SpikeMeasure.SPIKE
                ? pair.elements()
                : pair.rate * (Vectors.sum(pair.first) + Vectors.sum(pair.second));
        return pair.elements() * Math.log(pair.rate) - exposure;
    }

    PairChain chain() {
        return measure == SpikeMeasure.SPIKE ? ONE_ORDER : ANY_ORDER;
    }

    @Override
    public PairEvidence evidence(TrainPair pair) {
        return new Odds(this, pair, false);
    }

    @Override
    public double[][] emptySums() {
        return new double[1][SQUARES + 1];
    }

    @Override
    public PairVisitor accumulator(TrainPair pair, double[][] sums) {
        double[] own = sums[0];
        return (kind, first, second, weights) -> {
            own[kind == Edit.MATCH ? MATCHES : GAPS] += weights[0];
            if (kind == Edit.MATCH) {
                double difference = pair.second[second] - pair.first[first] - offsetSeconds;
                own[DIFFERENCES] += weights[0] * difference;
                own[SIZES] += weights[0] * Math.abs(difference);
                own[SQUARES] += weights[0] * difference * difference;
            }
        };
    }

    @Override
    public SpikeModel estimate(double[][] sums) {
        double[] own = sums[0];
        double steps = own[MATCHES] + own[GAPS] / (measure == SpikeMeasure.SPIKE ? 2 : 1);
        double newShare = steps > 0 ? Scalars.clamp(own[MATCHES] / steps, LEAST_SHARE, 1 - LEAST_SHARE) : share;
        if (jitter == Jitter.GIVEN || own[MATCHES] < LEAST_SHARE) {
            return new SpikeModel(measure, jitter, newShare, widthSeconds, offsetSeconds);
        }
        double shift = jitter == Jitter.GAUSSIAN ? own[DIFFERENCES] / own[MATCHES] : 0;
        double width = jitter == Jitter.GAUSSIAN
                ? Math.sqrt(Math.max(0, own[SQUARES] / own[MATCHES] - shift * shift))
                : own[SIZES] / own[MATCHES];
        return new SpikeModel(measure, jitter, newShare, Math.max(LEAST_WIDTH_SECONDS, width), offsetSeconds + shift);
    }

    private double logGap() {
        return measure == SpikeMeasure.SPIKE ? Math.log1p(-share) + share / 2 : Math.log((1 - share) / 2);
    }

    private PairLattice lattice(PairEvidence evidence, Progress progress) {
        return new PairLattice(chain(), evidence).withProgress((stage, done) -> progress.checkCancelled());
    }

    private static PairChain chain(double deletionAfterInsertion) {
        double[] any = {1, 1, 1};
        return new PairChain(1, 1, 1, any, new double[][] {any, any, {1, deletionAfterInsertion, 1}});
    }

    /** The weights of a pair's steps; if blind, without what the elements say. */
    private static final class Odds implements PairEvidence {
        private final SpikeModel model;
        private final TrainPair pair;
        private final boolean blind;
        private final double logGap;
        private final double logPeak;

        Odds(SpikeModel model, TrainPair pair, boolean blind) {
            this.model = model;
            this.pair = pair;
            this.blind = blind;
            logGap = model.logGap();
            double area = model.widthSeconds * (model.jitter == Jitter.GAUSSIAN ? Math.sqrt(2 * Math.PI) : 2);
            logPeak = Math.log(model.share)
                    + (model.measure == SpikeMeasure.SPIKE ? model.share : 0)
                    - (blind ? 0 : Math.log(area * pair.rate));
        }

        @Override
        public int firstLength() {
            return pair.first.length;
        }

        @Override
        public int secondLength() {
            return pair.second.length;
        }

        @Override
        public void matches(int second, int from, int to, double[][] into) {
            double other = pair.second[second];
            double decay = model.measure == SpikeMeasure.INTERVAL ? pair.rate / 2 : 0;
            for (int first = from; first < to; first++) {
                double widths = Math.abs(other - pair.first[first] - model.offsetSeconds) / model.widthSeconds;
                double penalty = model.jitter == Jitter.GAUSSIAN ? widths * widths / 2 : widths;
                into[0][first] = blind ? logPeak : logPeak - penalty + decay * (other + pair.first[first]);
            }
        }

        @Override
        public double deletion(int state, int first) {
            return logGap;
        }

        @Override
        public double insertion(int state, int second) {
            return logGap;
        }
    }
}
