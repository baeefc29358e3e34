package markovj.channels.kinetics;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Protocol;
import markovj.hmm.continuous.Generator;

/**
 * What a patch is held at, with nothing left unstated.
 *
 * @param firstState in which each sweep begins; empty for equilibrium at the holding voltage
 */
public record Clamp(double concentrationMolar, Protocol voltage, OptionalInt firstState) {
    /** A concentration or a voltage that is not stated is zero. */
    public static Clamp of(Conditions conditions) {
        return new Clamp(
                Objects.requireNonNullElse(conditions.concentrationMolar(), 0.0),
                Objects.requireNonNullElse(conditions.voltage(), Protocol.constant(0)),
                OptionalInt.empty());
    }

    /** The same, with each sweep begun in the state that the user names, unless the name is empty. */
    public Clamp startingIn(String state, Mechanism mechanism) {
        return state.isEmpty()
                ? this
                : new Clamp(concentrationMolar, voltage, OptionalInt.of(mechanism.stateNamed(state)));
    }

    /** The rates at the holding voltage. */
    public Generator holding(Mechanism mechanism) {
        return new Generator(mechanism.ratesAt(concentrationMolar, voltage.holding()));
    }

    /** The share of time that a channel is open, at equilibrium with the holding voltage. */
    public double openProbability(Mechanism mechanism) {
        double[] shares = holding(mechanism).equilibrium();
        return IntStream.range(0, shares.length)
                .mapToDouble(state -> mechanism.level(state) > 0 ? shares[state] : 0)
                .sum();
    }

    /** The probability of each state as a sweep begins, given the rates at the holding voltage. */
    public double[] start(Generator holding) {
        if (firstState.isEmpty()) {
            return holding.equilibrium();
        }
        double[] start = new double[holding.states()];
        start[firstState.getAsInt()] = 1;
        return start;
    }

    /** The voltages that the rates are seen at. */
    List<Double> voltages() {
        return voltage.epochs().stream()
                .map(Protocol.Epoch::millivolts)
                .distinct()
                .toList();
    }
}
