package markovj.data.kinetics;

import markovj.data.InputException;
import org.jspecify.annotations.Nullable;

/**
 * How a record was made, and how it is to be cut. What is null is not stated.
 *
 * @param deadTimeSeconds events briefer than this are taken as missed
 * @param criticalTimeSeconds shut times longer than this separate bursts
 */
public record Conditions(
        @Nullable Double concentrationMolar,
        @Nullable Protocol voltage,
        @Nullable Double deadTimeSeconds,
        @Nullable Double criticalTimeSeconds,
        @Nullable BurstEnds burstEnds) {

    /** Nothing stated. */
    public static final Conditions NONE = new Conditions(null, null, null, null, null);

    /** What is known of the shut times before and after a burst. */
    public enum BurstEnds {
        /** The channel was shut for longer than the critical time: the vectors of Colquhoun, Hawkes and Srodzinski. */
        LONG_SHUT,
        /** Nothing: they are in states that the mechanism leaves out, such as desensitised ones. */
        EQUILIBRIUM
    }

    public Conditions {
        check(concentrationMolar, "concentration");
        check(deadTimeSeconds, "dead time");
        check(criticalTimeSeconds, "critical time");
    }

    /** These conditions, with what they do not state taken from others. */
    public Conditions orElse(Conditions others) {
        return new Conditions(
                concentrationMolar != null ? concentrationMolar : others.concentrationMolar,
                voltage != null ? voltage : others.voltage,
                deadTimeSeconds != null ? deadTimeSeconds : others.deadTimeSeconds,
                criticalTimeSeconds != null ? criticalTimeSeconds : others.criticalTimeSeconds,
                burstEnds != null ? burstEnds : others.burstEnds);
    }

    /** Refuses conditions that do not set every rate of a mechanism. */
    public void requireFor(Mechanism mechanism, String subject) {
        InputException.require(
                concentrationMolar != null || !mechanism.dependsOnConcentration(),
                "The mechanism binds a ligand, but %s has no concentration. Set the option concentration.",
                subject);
        InputException.require(
                voltage != null || !mechanism.dependsOnVoltage(),
                "The mechanism depends on voltage, but %s has none. Set the option voltage.",
                subject);
    }

    private static void check(@Nullable Double value, String what) {
        InputException.require(
                value == null || (value >= 0 && Double.isFinite(value)),
                "The %s cannot be %s.",
                what,
                String.valueOf(value));
    }
}
