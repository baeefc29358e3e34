package markovj.sorting.bursts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.LogSums;
import markovj.dsp.Partition;
import markovj.dsp.Vectors;
import markovj.hmm.Chain;
import markovj.hmm.SparseTransitions;
import markovj.hmm.SparseTransitions.Move;
import markovj.sorting.bayes.model.Firing;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Waveform;
import markovj.sorting.rings.RingSpace;

/**
 * The density of each sample given those before it, by a forward recursion on the rings' joint states.
 *
 * <p>The states' probabilities lie thousands of nats apart, so they are held as logarithms. Nearly every state has only
 * one predecessor, and then a step is an addition, where the core's {@link markovj.hmm.Filter} would take an
 * exponential and a logarithm.
 */
public final class Predictive {
    /** Three spikes at once are rare, and would multiply the states by a third of a ring's. */
    private static final int MOST_ACTIVE = 2;

    private final float[][] samples;
    private final RingSpace space;

    /** For waveforms of these lengths. */
    public Predictive(float[][] samples, int[] lengths) {
        this.samples = samples;
        space = new RingSpace(ringStates(lengths), MOST_ACTIVE);
    }

    /** How many joint states waveforms of these lengths would have. */
    public static double states(int[] lengths) {
        return RingSpace.size(ringStates(lengths), MOST_ACTIVE);
    }

    /** Every ring rests before the first sample. */
    double[] logDensities(Parameters parameters) {
        Partition regions = parameters.regions();
        double[][] means = means(parameters.waveforms());
        double[] densities = new double[regions.total()];
        double[] logLikelihoods = new double[space.states()];
        double[] resting = new double[1];
        double[] before = new double[space.states()];
        Arrays.fill(before, 1, before.length, Double.NEGATIVE_INFINITY);
        double[] after = new double[space.states()];
        for (int region = 0; region < regions.count(); region++) {
            LogMoves moves = moves(parameters.regimes().get(region).firing());
            double variance = parameters.variance(region);
            for (int step = regions.start(region); step < regions.end(region); step++) {
                weigh(step, means, variance / parameters.factor(), logLikelihoods);
                weigh(step, means, variance, resting);
                logLikelihoods[0] = resting[0];
                moves.forward(before, after);
                Vectors.add(after, logLikelihoods);
                densities[step] = LogSums.of(after);
                for (int state = 0; state < after.length; state++) {
                    before[state] = after[state] - densities[step];
                }
            }
        }
        return densities;
    }

    private static int[] ringStates(int[] lengths) {
        return Arrays.stream(lengths).map(length -> length + 1).toArray();
    }

    /** Indexed {@code [channel][state]}. */
    private double[][] means(List<Waveform> waveforms) {
        return IntStream.range(0, samples.length)
                .mapToObj(channel -> space.means(waveforms.stream()
                        .map(waveform -> waveform.channel(channel))
                        .toArray(double[][]::new)))
                .toArray(double[][]::new);
    }

    private LogMoves moves(List<Firing> firing) {
        Chain chain = space.chain(
                firing.stream().mapToDouble(Firing::onset).toArray(),
                firing.stream().mapToDouble(Firing::recurrence).toArray());
        return new LogMoves(((SparseTransitions) chain.transitions()).moves());
    }

    /** The log-likelihoods of as many states as the array holds. */
    private void weigh(int step, double[][] means, double variance, double[] into) {
        Arrays.fill(into, -0.5 * samples.length * Math.log(2 * Math.PI * variance));
        double halfPrecision = 0.5 / variance;
        for (int channel = 0; channel < samples.length; channel++) {
            double value = samples[channel][step];
            for (int state = 0; state < into.length; state++) {
                double residual = value - means[channel][state];
                into[state] -= halfPrecision * residual * residual;
            }
        }
    }

    /** A chain's moves, for probabilities that are held as logarithms. */
    private static final class LogMoves {
        private final int[] sources;
        private final int[] targets;
        private final double[] logProbabilities;

        LogMoves(List<Move> moves) {
            sources = moves.stream().mapToInt(Move::from).toArray();
            targets = moves.stream().mapToInt(Move::to).toArray();
            logProbabilities = moves.stream()
                    .mapToDouble(move -> Math.log(move.probability()))
                    .toArray();
        }

        void forward(double[] before, double[] after) {
            Arrays.fill(after, Double.NEGATIVE_INFINITY);
            for (int move = 0; move < sources.length; move++) {
                after[targets[move]] = LogSums.of(after[targets[move]], before[sources[move]] + logProbabilities[move]);
            }
        }
    }
}
