package markovj.states.population;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.ModelFields;
import markovj.dsp.Vectors;
import markovj.states.spikes.Trial;

/** A model of a population that switches between states. Implementations are immutable. */
public interface StateModel {
    int states();

    int units();

    /** A unit's mean rate in a state, in Hz. */
    double rate(int state, int unit);

    /** The switches to another state for each second spent in {@code from}. */
    double switching(int from, int to);

    /** A trial as the core's algorithms take it. */
    Lattice lattice(Trial trial);

    /** The share of a unit's intervals that the model expects to be longer than each of some rising times. */
    double[] intervalSurvival(int unit, double[] seconds);

    /** Adds the fields from which the implementation reads itself. */
    void write(ModelFields fields);

    /** The rate of leaving a state, which is one over its mean dwell. */
    default double leaving(int state) {
        return IntStream.range(0, states())
                .filter(to -> to != state)
                .mapToDouble(to -> switching(state, to))
                .sum();
    }

    /**
     * The share of a state's dwells that the model expects to be longer than each of some rising times; empty if that
     * has no closed form.
     */
    default Optional<double[]> dwellSurvival(int state, double[] seconds) {
        double leaving = leaving(state);
        return Optional.of(
                Arrays.stream(seconds).map(time -> Math.exp(-leaving * time)).toArray());
    }

    /** The rate of all units together. */
    default double totalRate(int state) {
        return IntStream.range(0, units())
                .mapToDouble(unit -> rate(state, unit))
                .sum();
    }

    /** The states from the quietest to the most active, which is how the user gets them. */
    default int[] byActivity() {
        return Vectors.order(states(), this::totalRate);
    }
}
