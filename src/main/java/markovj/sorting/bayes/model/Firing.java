package markovj.sorting.bayes.model;

import markovj.dsp.Scalars;

/**
 * The two free moves of a ring.
 *
 * @param onset the probability of an onset from rest: 1 - q11
 * @param recurrence that of a new onset straight from the last state; 0 in a ring that must rest first
 */
public record Firing(double onset, double recurrence) {
    public double logProbability(Trains.Moves moves) {
        return moves.onsets() * Math.log(onset)
                + moves.stays() * Math.log(1 - onset)
                + (moves.recurrences() == 0 ? 0 : moves.recurrences() * Math.log(recurrence))
                + (moves.endings() == 0 ? 0 : moves.endings() * Math.log(1 - recurrence));
    }

    /** How much more probable an onset is straight after a spike than from rest, as a log-odds ratio. */
    double logRecurrenceRatio() {
        return Math.max(OnsetLattice.IMPOSSIBLE, Scalars.logit(recurrence) - Scalars.logit(onset));
    }
}
