package markovj.sorting.bayes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.dsp.Partition;
import markovj.sorting.bayes.Chains.Step;
import markovj.sorting.bayes.model.Firing;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Parameters.Regime;
import markovj.sorting.bayes.model.Plan;
import markovj.sorting.bayes.model.Plan.Zone;
import markovj.sorting.bayes.model.Prior;
import markovj.sorting.bayes.model.TrainSampler;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Trains.Train;
import markovj.sorting.bayes.model.Waveform;
import markovj.sorting.bursts.BurstModel;
import markovj.sorting.bursts.PredictiveCheck;
import markovj.sorting.sampling.Convergence;
import markovj.sorting.sampling.Draws;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/**
 * Geweke's (2004) joint-distribution test. If sweeps alternate with fresh recordings simulated from their own state, a
 * correct sampler visits the prior.
 */
class GewekeTest {
    private static final int SAMPLES = 24;
    private static final int SWEEPS = 8000;
    private static final int[] LENGTHS = {3, 2};
    private static final Prior PRIOR = new Prior(1, 4, 3, 6, 2);
    private static final Partition WHOLE = new Partition(0, SAMPLES);
    private static final Partition GRID = Partition.even(SAMPLES, 8);
    private static final Plan IN_TURN = new Plan(false, List.of(new Zone(2, 9), new Zone(12, 20)));

    /** Of some twenty standard scores, one exceeds this by chance once in a thousand seeds. */
    private static final double CRITICAL = 4;

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theJointSamplerKeepsThePrior() {
        assertThat(worstScore(this::ringPrior, GewekeTest::ringStep, Plan.JOINT))
                .isLessThan(CRITICAL);
    }

    @Test
    void theSamplerOfOneNeuronAtATimeKeepsThePrior() {
        assertThat(worstScore(this::ringPrior, GewekeTest::ringStep, IN_TURN)).isLessThan(CRITICAL);
    }

    @Test
    void theBurstSamplerKeepsThePrior() {
        assertThat(worstScore(this::burstPrior, GewekeTest::burstStep, Plan.JOINT))
                .isLessThan(CRITICAL);
        assertThat(worstScore(this::burstPrior, GewekeTest::burstStep, IN_TURN)).isLessThan(CRITICAL);
    }

    @Test
    void everySamplerFailsWithEquation19AsPrinted() {
        assertThat(worstScore(this::ringPrior, y -> asPrinted(ringStep(y)), Plan.JOINT))
                .isGreaterThan(2 * CRITICAL);
        assertThat(worstScore(this::ringPrior, y -> asPrinted(ringStep(y)), IN_TURN))
                .isGreaterThan(2 * CRITICAL);
        assertThat(worstScore(this::burstPrior, y -> asPrinted(burstStep(y)), IN_TURN))
                .isGreaterThan(2 * CRITICAL);
    }

    private static Step ringStep(float[][] samples) {
        return (trains, last, random) ->
                new ConjugateModel(samples, PRIOR).given(trains).draw(random);
    }

    private static Step burstStep(float[][] samples) {
        return new BurstModel(samples, PRIOR, GRID, true);
    }

    /** White (2011) prints q11 ~ Beta(gamma + m11, phi + 1), which counts one onset however many there are. */
    private static Step asPrinted(Step correct) {
        return (trains, last, random) -> {
            Parameters drawn = correct.next(trains, last, random).parameters();
            List<Regime> regimes = IntStream.range(0, drawn.regions().count())
                    .mapToObj(k -> new Regime(
                            drawn.variance(k),
                            IntStream.range(0, trains.neurons())
                                    .mapToObj(n -> new Firing(
                                            PRIOR.drawOnset(
                                                    1,
                                                    trains.moves(n, drawn.regions())
                                                            .get(k)
                                                            .stays(),
                                                    random),
                                            drawn.firing(k, n).recurrence()))
                                    .toList()))
                    .toList();
            return state(trains, new Parameters(drawn.waveforms(), drawn.regions(), regimes, drawn.factor()));
        };
    }

    /** The largest standard score of a statistic's mean along the chain against its mean over independent draws. */
    private double worstScore(Supplier<Parameters> prior, Function<float[][], Step> stepFor, Plan plan) {
        List<double[]> direct = new ArrayList<>();
        List<double[]> chained = new ArrayList<>();
        float[][] samples = new float[1][SAMPLES];
        TrainSampler spikes = new TrainSampler(samples, random);
        Draw state = withSpikes(prior.get());
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            Draw fresh = withSpikes(prior.get());
            observe(fresh, samples[0]);
            direct.add(statistics(fresh, samples));
            observe(state, samples[0]);
            Trains trains = spikes.redraw(state.trains(), state.parameters(), plan);
            state = stepFor.apply(samples).next(trains, state.parameters(), random);
            chained.add(statistics(state, samples));
        }
        return IntStream.range(0, direct.get(0).length)
                .mapToDouble(i -> {
                    double[] one = direct.stream().mapToDouble(row -> row[i]).toArray();
                    double[] other = chained.stream().mapToDouble(row -> row[i]).toArray();
                    double variance = StatUtils.variance(one) / SWEEPS
                            + StatUtils.variance(other) / Convergence.of(other).effectiveSize();
                    return variance == 0 ? 0 : Math.abs(StatUtils.meanDifference(one, other)) / Math.sqrt(variance);
                })
                .max()
                .orElseThrow();
    }

    private static double[] statistics(Draw draw, float[][] samples) {
        Parameters parameters = draw.parameters();
        int last = parameters.regions().count() - 1;
        List<Waveform> waveforms = parameters.waveforms();
        return new double[] {
            Math.log(parameters.variance(0)),
            Math.log(parameters.variance(last)),
            Math.log(parameters.factor()),
            Math.pow(Math.log(parameters.factor()), 2),
            parameters.regions().end(0),
            parameters.regions().start(last),
            parameters.firing(0, 0).onset(),
            parameters.firing(last, 1).onset(),
            parameters.firing(0, 1).recurrence(),
            parameters.firing(last, 0).recurrence(),
            draw.trains().onsets(0).length,
            draw.trains().onsets(1).length * parameters.firing(0, 1).onset(),
            draw.trains().active().cardinality(),
            waveforms.get(0).energy(),
            waveforms.get(1).energy(),
            waveforms.get(0).product(waveforms.get(1), 0, 0, 2),
            new Waveform(Parameters.residual(samples, draw.trains(), waveforms)).energy() / parameters.variance(0)
        };
    }

    private Parameters ringPrior() {
        Regime regime = regime(false);
        return new Parameters(waveforms(regime.variance()), WHOLE, List.of(regime), 1);
    }

    /** Three regions, from a left-to-right chain that is drawn until it reaches the last. */
    private Parameters burstPrior() {
        int[] edges = {0, 0, SAMPLES, SAMPLES};
        for (int cell = GRID.count(); cell >= GRID.count(); ) {
            cell = 0;
            for (int region = 1; region < 3; region++) {
                double leaving = Draws.beta(1, GRID.count() / 3.0, random);
                do {
                    cell++;
                } while (cell < GRID.count() && random.nextDouble() > leaving);
                edges[region] = GRID.start(Math.min(cell, GRID.count()));
            }
        }
        List<Regime> regimes = Stream.generate(() -> regime(true)).limit(3).toList();
        return new Parameters(waveforms(1), new Partition(edges), regimes, Math.exp(random.nextGaussian()));
    }

    private Regime regime(boolean recurring) {
        Supplier<Double> probability = () -> Draws.beta(PRIOR.onsets(), PRIOR.stays(), random);
        return new Regime(
                Draws.inverseGamma(PRIOR.noiseShape(), PRIOR.noiseScale(), random),
                Stream.generate(() -> new Firing(probability.get(), recurring ? probability.get() : 0))
                        .limit(LENGTHS.length)
                        .toList());
    }

    private List<Waveform> waveforms(double noiseVariance) {
        double deviation = Math.sqrt(noiseVariance * PRIOR.waveformVariance());
        return Arrays.stream(LENGTHS)
                .mapToObj(length -> {
                    float[] values = new float[length];
                    IntStream.range(0, length).forEach(i -> values[i] = (float) (deviation * random.nextGaussian()));
                    return new Waveform(new float[][] {values});
                })
                .toList();
    }

    private Draw withSpikes(Parameters parameters) {
        List<Train> trains = IntStream.range(0, LENGTHS.length)
                .mapToObj(neuron -> new Train(LENGTHS[neuron], PredictiveCheck.simulate(parameters, neuron, random)))
                .toList();
        return state(new Trains(SAMPLES, trains), parameters);
    }

    private static Draw state(Trains trains, Parameters parameters) {
        return new Draw(trains, parameters, 0, OptionalDouble.empty(), 0);
    }

    private void observe(Draw draw, float[] into) {
        Parameters parameters = draw.parameters();
        float[] negated = Parameters.residual(new float[1][SAMPLES], draw.trains(), parameters.waveforms())[0];
        BitSet active = draw.trains().active();
        for (int i = 0; i < SAMPLES; i++) {
            double variance =
                    parameters.variance(parameters.regions().at(i)) / (active.get(i) ? parameters.factor() : 1);
            into[i] = (float) (Math.sqrt(variance) * random.nextGaussian() - negated[i]);
        }
    }
}
