package markovj.channels.kinetics;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.Conditions.BurstEnds;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.Dwells.Recording;
import markovj.data.kinetics.Mechanism;
import markovj.dsp.Vectors;

/**
 * A record with every condition settled, and its dwells as they appear at its dead time.
 *
 * @param criticalTime infinite for a record that is not cut into bursts
 */
public record Experiment(
        String name, DwellList dwells, Clamp clamp, double deadTime, double criticalTime, BurstEnds burstEnds) {

    /** Checks a record against the mechanism, and takes what it does not state from the defaults. */
    public static Experiment of(
            Recording recording, Conditions defaults, Mechanism mechanism, String firstState, Progress progress) {
        Conditions conditions = recording.conditions().orElse(defaults);
        String name = recording.name();
        conditions.requireFor(mechanism, name);
        Clamp clamp = Clamp.of(conditions).startingIn(firstState, mechanism);
        DwellList known = known(recording, mechanism, progress);
        Double stated = conditions.deadTimeSeconds();
        double deadTime = stated == null ? Resolution.estimate(known) : stated;
        double critical = Objects.requireNonNullElse(conditions.criticalTimeSeconds(), 0.0);
        InputException.require(
                critical == 0 || (critical >= 3 * deadTime && clamp.voltage().isConstant()),
                "To cut %s into bursts, its voltage must be constant and the critical time at least three dead times.",
                name);
        Experiment experiment = new Experiment(
                name,
                Resolution.impose(known, deadTime),
                clamp,
                deadTime,
                critical == 0 ? Double.POSITIVE_INFINITY : critical,
                Objects.requireNonNullElse(conditions.burstEnds(), BurstEnds.LONG_SHUT));
        InputException.require(
                IntStream.range(0, experiment.dwells.size()).anyMatch(experiment.dwells::follows),
                "%s has no opening or shutting that lasts the dead time of %s s. Times are in seconds.",
                name,
                deadTime);
        return experiment;
    }

    public boolean isCutIntoBursts() {
        return Double.isFinite(criticalTime);
    }

    /** Whether a dwell enters the likelihood. */
    public boolean isFitted(int dwell) {
        int level = dwells.level(dwell);
        return level > 0
                || (level == 0
                        && (!isCutIntoBursts() || (dwells.isComplete(dwell) && dwells.seconds(dwell) <= criticalTime)));
    }

    public int fittedDwells() {
        return (int) IntStream.range(0, dwells.size()).filter(this::isFitted).count();
    }

    /**
     * What the mechanism predicts at a dead time. It is empty where dwells have no steady distribution: under a
     * changing voltage, or with a state that is never left.
     */
    public Optional<Gating> steady(Mechanism mechanism, double atDeadTime) {
        if (!clamp.voltage().isConstant()) {
            return Optional.empty();
        }
        try {
            Gating gating = Gating.of(
                    mechanism,
                    clamp.concentrationMolar(),
                    clamp.voltage().holding(),
                    atDeadTime,
                    Gating.EXACT_DEAD_TIMES);
            return Vectors.sum(gating.entries()) > 0 ? Optional.of(gating) : Optional.empty();
        } catch (Unsolvable unsteady) {
            return Optional.empty();
        }
    }

    /** The dwells, with a gap for each at a level that the mechanism lacks. */
    private static DwellList known(Recording recording, Mechanism mechanism, Progress progress) {
        DwellList dwells = recording.dwells();
        long unknown = IntStream.range(0, dwells.size())
                .filter(dwell ->
                        dwells.level(dwell) != DwellList.GAP && mechanism.statesAt(dwells.level(dwell)).length == 0)
                .count();
        if (unknown > 0) {
            progress.warn(recording.name() + " has " + unknown + " dwells at levels that the mechanism lacks, which are"
                    + " taken as gaps. If the patch holds several channels, fit its bursts with critical_time.");
        }
        return Resolution.within(dwells, level -> mechanism.statesAt(level).length > 0);
    }
}
