package markovj.channels.kinetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import markovj.data.kinetics.Conditions.BurstEnds;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Protocol.Epoch;
import markovj.dsp.Vectors;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The likelihood of one record: a vector over the states, carried through a matrix for each dwell in turn. This is the
 * forward recursion in continuous time. Its matrices are densities that depend on each dwell's length, and are applied
 * without being formed, so they are no {@link markovj.hmm.Transitions}.
 */
final class Likelihood {
    /** The vector is rescaled when its sum strays this far from 1. */
    private static final double STRAY = 1e50;

    private final Experiment experiment;
    private final DwellList dwells;
    private final List<Epoch> epochs;

    /** By epoch. */
    private final List<Gating> gatings = new ArrayList<>();

    private final double[] vector;
    private double logFactor;
    private int epoch;

    private Likelihood(Experiment experiment, Mechanism mechanism, int exactDeadTimes) {
        this.experiment = experiment;
        dwells = experiment.dwells();
        epochs = experiment.clamp().voltage().epochs();
        List<Double> voltages = experiment.clamp().voltages();
        List<Gating> distinct = voltages.stream()
                .map(voltage -> Gating.of(
                        mechanism,
                        experiment.clamp().concentrationMolar(),
                        voltage,
                        experiment.deadTime(),
                        exactDeadTimes))
                .toList();
        epochs.forEach(each -> gatings.add(distinct.get(voltages.indexOf(each.millivolts()))));
        vector = new double[mechanism.states().size()];
        vector[0] = 1;
    }

    /** The logarithm, for densities per second; minus infinity for rates that rule the record out or are absurd. */
    static double of(Experiment experiment, Mechanism mechanism, int exactDeadTimes) {
        try {
            Likelihood likelihood = new Likelihood(experiment, mechanism, exactDeadTimes);
            if (experiment.isCutIntoBursts()) {
                likelihood.bursts();
            } else {
                likelihood.sweeps();
            }
            likelihood.rescale();
            return likelihood.logFactor + Math.log(Vectors.sum(likelihood.vector));
        } catch (Unsolvable impossible) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    /** The first and last dwell of each stretch are known only to have lasted at least as long as they were seen. */
    private void sweeps() {
        double[] first = experiment.clamp().start(gatings.get(0).generator);
        double time = 0;
        for (int i = 0; i < dwells.size(); i++) {
            if (i == 0 || dwells.sweep(i) != dwells.sweep(i - 1)) {
                restart(first);
                time = 0;
                epoch = 0;
            }
            double end = time + dwells.seconds(i);
            if (dwells.level(i) == DwellList.GAP) {
                gap(time, end);
            } else {
                // The matrix of the dwell before has already spent a dead time in this one.
                double spent = dwells.follows(i) ? experiment.deadTime() : 0;
                double length = Math.max(0, dwells.seconds(i) - spent);
                dwell(dwells.level(i), Math.min(end, time + spent), length, dwells.follows(i + 1));
            }
            rescale();
            time = end;
        }
    }

    private void dwell(int level, double start, double length, boolean seenToEnd) {
        while (epochs.get(epoch).endSeconds() <= start) {
            epoch++;
        }
        Sojourn sojourn = gatings.get(epoch).at(level);
        double room = epochs.get(epoch).endSeconds() - start;
        if (seenToEnd && length <= room) {
            logFactor += sojourn.dwell(vector, length);
            return;
        }
        logFactor += sojourn.hold(vector, Math.min(length, room));
        for (double left = length - room; left > 0; left -= room) {
            epoch++;
            sojourn = gatings.get(epoch).at(level);
            room = epochs.get(epoch).endSeconds() - epochs.get(epoch - 1).endSeconds();
            logFactor += sojourn.carryOn(vector, Math.min(left, room));
            rescale();
        }
        if (seenToEnd) {
            sojourn.leave(vector);
        } else {
            sojourn.censor(vector);
        }
    }

    private void gap(double start, double end) {
        double time = start;
        for (int each = epoch; time < end; each++) {
            double until = Math.min(end, epochs.get(each).endSeconds());
            if (until > time) {
                double[][] moves = gatings.get(each).generator.probabilities(until - time);
                System.arraycopy(MatrixUtils.createRealMatrix(moves).preMultiply(vector), 0, vector, 0, vector.length);
                time = until;
            }
        }
    }

    /** Bursts are independent, and begin and end with an opening (Colquhoun, Hawkes and Srodzinski, 1996). */
    private void bursts() {
        Gating gating = gatings.get(0);
        Sojourn shut = gating.at(0);
        double[] first = gating.entries();
        double[] ends = new double[shut.inside.length];
        Arrays.fill(ends, 1);
        if (experiment.burstEnds() == BurstEnds.LONG_SHUT) {
            RealMatrix longShut = shut.successorsAfter(experiment.criticalTime());
            first = longShut.preMultiply(shut.within(first));
            ends = Matrices.rowSums(longShut);
        }
        for (int state : shut.inside) {
            first[state] = 0;
        }
        Unsolvable.unless(Vectors.sum(first) != 0);
        first = Vectors.shares(first);
        boolean within = false;
        for (int i = 0; i < dwells.size(); i++) {
            if (!experiment.isFitted(i)) {
                continue;
            }
            if (!within) {
                restart(first);
            }
            logFactor +=
                    gating.at(dwells.level(i)).dwell(vector, Math.max(0, dwells.seconds(i) - experiment.deadTime()));
            within = dwells.follows(i + 1) && experiment.isFitted(i + 1);
            for (int k = 0; !within && k < ends.length; k++) {
                vector[shut.inside[k]] *= ends[k];
            }
            rescale();
        }
    }

    /** Begins an independent stretch, keeping the likelihood so far as the vector's sum. */
    private void restart(double[] first) {
        double sum = Vectors.sum(vector);
        for (int state = 0; state < vector.length; state++) {
            vector[state] = sum * first[state];
        }
    }

    private void rescale() {
        double sum = Vectors.sum(vector);
        if (!(sum > 1 / STRAY && sum < STRAY)) {
            Unsolvable.unless(sum >= Double.MIN_NORMAL && Double.isFinite(sum));
            Arrays.setAll(vector, state -> vector[state] / sum);
            logFactor += Math.log(sum);
        }
    }
}
