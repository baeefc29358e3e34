package markovj.sorting.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import markovj.dsp.Partition;
import markovj.sorting.bayes.model.Firing;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Parameters.Regime;
import markovj.sorting.bayes.model.Prior;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Trains.Moves;
import markovj.sorting.bayes.model.WaveformPosterior;
import markovj.sorting.bayes.model.WaveformPosterior.Solution;
import markovj.sorting.sampling.Draws;

/** A recording under the factorial ring model with conjugate priors: the posterior of its parameters given spikes. */
public final class ConjugateModel {
    private final float[][] samples;
    private final Prior prior;
    private final Partition blocks;
    private final double[] weights;
    private final boolean recurring;
    private final double squares;
    private final double count;

    /** White's model, for a recording indexed {@code [channel][sample]}. */
    public ConjugateModel(float[][] samples, Prior prior) {
        this(samples, prior, new Partition(0, samples[0].length), new double[] {1}, false);
    }

    /**
     * A model whose noise is uneven in a known way.
     *
     * @param weights the precision of each block, up to a common factor
     * @param recurring whether a ring may start again from its last state; only the evidence gives that a probability
     *     of its own
     */
    public ConjugateModel(float[][] samples, Prior prior, Partition blocks, double[] weights, boolean recurring) {
        this.samples = samples;
        this.prior = prior;
        this.blocks = blocks;
        this.weights = weights.clone();
        this.recurring = recurring;
        count = (double) samples.length * samples[0].length;
        double sum = 0;
        for (float[] channel : samples) {
            for (int block = 0; block < weights.length; block++) {
                for (int i = blocks.start(block); i < blocks.end(block); i++) {
                    sum += weights[block] * channel[i] * channel[i];
                }
            }
        }
        squares = sum;
    }

    /** The recording itself, not a copy. */
    float[][] samples() {
        return samples;
    }

    /** The weight of a sample's squared residual. */
    double weight(int sample) {
        return weights[blocks.at(sample)];
    }

    public Conditional given(Trains trains) {
        return new Conditional(trains);
    }

    /** The posterior of the parameters given the spikes. */
    public final class Conditional {
        private final Trains trains;
        private final WaveformPosterior waveforms;
        private final List<Moves> moves;
        private final double shape;
        private final double scale;

        private Conditional(Trains trains) {
            this.trains = trains;
            waveforms =
                    new WaveformPosterior(samples, trains, blocks, block -> weights[block], prior.waveformVariance());
            Partition whole = new Partition(0, trains.samples());
            moves = IntStream.range(0, trains.neurons())
                    .mapToObj(neuron -> trains.moves(neuron, whole).get(0))
                    .toList();
            shape = prior.noiseShape() + count / 2;
            scale = prior.noiseScale() + Math.max(0, squares - waveforms.explained()) / 2;
        }

        /** log p(recording, spikes) with all parameters integrated out, up to a constant of the recording. */
        double logEvidence() {
            return waveforms.logOccamFactor()
                    - shape * Math.log(scale)
                    + moves.stream()
                            .mapToDouble(made -> prior.logEvidence(made.onsets(), made.stays())
                                    + (recurring ? prior.logEvidence(made.recurrences(), made.endings()) : 0))
                            .sum();
        }

        public Parameters mean() {
            return mean(waveforms.mean());
        }

        /** The rest of a Gibbs sweep: the noise with the waveforms integrated out, the waveforms, and the firing. */
        public Draw draw(RandomGenerator random) {
            double variance = Draws.inverseGamma(shape, scale, random);
            Solution drawn = waveforms.draw(variance, random);
            Parameters parameters =
                    parameters(drawn, variance, made -> prior.drawOnset(made.spikes(), refusals(made), random));
            Solution mean = waveforms.mean();
            return new Draw(
                    trains,
                    parameters,
                    logLikelihood(parameters, drawn),
                    OptionalDouble.of(logLikelihood(mean(mean), mean)),
                    logEvidence());
        }

        private Parameters mean(Solution mean) {
            return parameters(mean, scale / (shape - 1), made -> prior.meanOnset(made.spikes(), refusals(made)));
        }

        private Parameters parameters(Solution solution, double variance, ToDoubleFunction<Moves> onset) {
            List<Firing> firing = moves.stream()
                    .mapToDouble(onset)
                    .mapToObj(probability -> new Firing(probability, recurring ? probability : 0))
                    .toList();
            List<Regime> regimes = Arrays.stream(weights)
                    .mapToObj(weight -> new Regime(variance / weight, firing))
                    .toList();
            return new Parameters(solution.waveforms(), blocks, regimes, 1);
        }

        private double logLikelihood(Parameters parameters, Solution solution) {
            double sum = -0.5 * (squares - solution.reduction()) / (parameters.variance(0) * weights[0]);
            for (int block = 0; block < weights.length; block++) {
                sum -= 0.5 * samples.length * blocks.length(block) * Math.log(2 * Math.PI * parameters.variance(block));
            }
            for (int neuron = 0; neuron < moves.size(); neuron++) {
                sum += parameters.firing(0, neuron).logProbability(moves.get(neuron));
            }
            return sum;
        }

        private int refusals(Moves made) {
            return made.stays() + (recurring ? made.endings() : 0);
        }
    }
}
