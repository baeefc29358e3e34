package markovj.states.population;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.data.ModelFields;
import markovj.dsp.Matrices;
import markovj.dsp.Vectors;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.Evidence;
import markovj.hmm.continuous.Generator;
import markovj.hmm.continuous.MatrixExponential;
import markovj.states.spikes.Trial;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Switching Poisson neurons in continuous time: a Markov-modulated Poisson process whose spikes are marked with their
 * units. Its likelihood is a density of the exact spike times.
 */
public final class ContinuousModel implements StateModel {
    /** No rate is lower, in Hz, so that new data stay possible. */
    static final double LEAST_RATE = 1e-10;

    private final double[] initial;
    private final Generator switching;
    private final double[][] rates;
    private final double[][] logRatesByUnit;
    private final double binSeconds;
    private final Silence silence;

    /**
     * Takes the rates in Hz, indexed {@code [state][unit]}.
     *
     * @param binSeconds the state is decoded at least twice in this time; the likelihood does not depend on it
     */
    ContinuousModel(double[] initial, Generator switching, double[][] rates, double binSeconds) {
        if (initial.length != rates.length || switching.states() != rates.length) {
            throw new IllegalArgumentException("its parts differ in their number of states");
        }
        this.initial = initial.clone();
        this.switching = switching;
        this.rates = Matrices.checked(rates, rates[0].length);
        this.binSeconds = binSeconds;
        logRatesByUnit = Matrices.of(units(), states(), (unit, state) -> Math.log(rate(state, unit)));
        silence = new Silence(
                switching,
                IntStream.range(0, states()).mapToDouble(this::totalRate).toArray());
    }

    public static ContinuousModel read(ModelFields fields, double binSeconds) {
        Generator switching = new Generator(fields.get("switching_hz", double[][].class));
        // A chain checks its first states, and must do so while a fault can still be laid on the file.
        Chain chain = new Chain(
                fields.get("initial", double[].class), new DenseTransitions(switching.probabilities(binSeconds)));
        return new ContinuousModel(chain.initial(), switching, fields.get("rates_hz", double[][].class), binSeconds);
    }

    @Override
    public int states() {
        return rates.length;
    }

    @Override
    public int units() {
        return rates[0].length;
    }

    @Override
    public double rate(int state, int unit) {
        return Math.max(LEAST_RATE, rates[state][unit]);
    }

    @Override
    public double switching(int from, int to) {
        return switching.rate(from, to);
    }

    @Override
    public Lattice lattice(Trial trial) {
        return lattice(Events.of(trial).withGapsAtMost(Math.min(binSeconds / 2, silence.longestGap())));
    }

    /** p exp((Q - L) t) 1, where L holds the unit's rates and p is the distribution of the state at its spikes. */
    @Override
    public double[] intervalSurvival(int unit, double[] seconds) {
        double[] atSpike = switching.equilibrium();
        double[][] decay = switching.matrix();
        for (int state = 0; state < states(); state++) {
            atSpike[state] *= rate(state, unit);
            decay[state][state] -= rate(state, unit);
        }
        double[] start = Vectors.shares(atSpike);
        return Arrays.stream(seconds)
                .mapToObj(time -> MatrixUtils.createRealMatrix(MatrixExponential.of(decay, time)))
                .mapToDouble(moves -> Arrays.stream(moves.preMultiply(start)).sum())
                .toArray();
    }

    @Override
    public void write(ModelFields fields) {
        fields.with("initial", initial).with("switching_hz", switching.matrix());
    }

    double[] initial() {
        return initial.clone();
    }

    double binSeconds() {
        return binSeconds;
    }

    Silence silence() {
        return silence;
    }

    /** The same model with its state {@code order[i]} as state i. */
    ContinuousModel reordered(int... order) {
        return new ContinuousModel(
                Arrays.stream(order).mapToDouble(state -> initial[state]).toArray(),
                new Generator(Matrices.of(states(), states(), (from, to) -> switching(order[from], order[to]))),
                Matrices.rows(rates, order),
                binSeconds);
    }

    /** Takes events that are no further apart than {@link Silence#longestGap}. */
    Lattice lattice(Events events) {
        Evidence evidence = new Evidence() {
            @Override
            public int steps() {
                return events.size();
            }

            @Override
            public void logLikelihoods(int event, double[] into) {
                double quiet = event == 0 ? 0 : -silence.lowestRate() * events.gap(event - 1);
                int unit = events.unit(event);
                for (int state = 0; state < into.length; state++) {
                    into[state] = unit == Events.NONE ? quiet : quiet + logRatesByUnit[unit][state];
                }
            }
        };
        return new Lattice(new Chain(initial, silence.between(events)), evidence, events::edge);
    }
}
