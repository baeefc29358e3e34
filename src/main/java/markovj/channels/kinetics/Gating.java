package markovj.channels.kinetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import markovj.data.kinetics.Mechanism;
import markovj.dsp.Vectors;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.continuous.Generator;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/** A mechanism at one concentration and voltage, as a record with a dead time shows it. It is for one thread. */
public final class Gating {
    /**
     * R(u) is exact for so many dead times, which gives dwells of up to three their exact density. By default HJCFIT
     * stops one sooner, so a comparison with it passes 1 instead.
     */
    static final int EXACT_DEAD_TIMES = 2;

    /** No conformation changes in a picosecond. */
    private static final double MAX_RATE = 1e12;

    /** Two time constants that coincide are parted by changing each rate by a multiple of this share. */
    private static final double NUDGE = 1e-6;

    /** Probabilities that miss a sum of one by this much have lost their precision, or a state is never left. */
    private static final double LOST_SHARE = 1e-3;

    final Generator generator;
    private final @Nullable Sojourn[] sojourns;
    private final double deadTime;
    private double @Nullable [] entries;

    /** One exponential in the distribution of a level's dwells. With a dead time, its area counts from there. */
    public record Component(double tauSeconds, double area) {}

    private Gating(Mechanism mechanism, double[][] rates, double deadTime, int exactDeadTimes) {
        Unsolvable.unless(Arrays.stream(rates).flatMapToDouble(Arrays::stream).allMatch(rate -> rate < MAX_RATE));
        this.deadTime = deadTime;
        generator = new Generator(rates);
        sojourns = new Sojourn[mechanism.highestLevel() + 1];
        for (int level = 0; level < sojourns.length; level++) {
            int[] states = mechanism.statesAt(level);
            sojourns[level] = states.length == 0 ? null : new Sojourn(generator, states, deadTime, exactDeadTimes);
        }
    }

    static Gating of(
            Mechanism mechanism, double concentration, double millivolts, double deadTime, int exactDeadTimes) {
        double[][] rates = mechanism.ratesAt(concentration, millivolts);
        try {
            return new Gating(mechanism, rates, deadTime, exactDeadTimes);
        } catch (Unsolvable perhapsRepeated) {
            for (int from = 0; from < rates.length; from++) {
                for (int to = 0; to < rates.length; to++) {
                    rates[from][to] *= 1 + NUDGE * from;
                }
            }
            return new Gating(mechanism, rates, deadTime, exactDeadTimes);
        }
    }

    Sojourn at(int level) {
        return Objects.requireNonNull(sojourns[level]);
    }

    /** At equilibrium, how often an apparent dwell is first seen in each state. */
    double[] entries() {
        if (entries == null) {
            double[][] next = new double[generator.states()][];
            for (Sojourn sojourn : sojourns) {
                if (sojourn != null) {
                    RealMatrix successors = sojourn.successors();
                    for (int i = 0; i < sojourn.inside.length; i++) {
                        next[sojourn.inside[i]] = probabilities(successors.getRow(i));
                    }
                }
            }
            entries = Chain.uniform(new DenseTransitions(next)).stationary();
        }
        return entries.clone();
    }

    /** The exponentials of a level's dwells, slowest first; none if they are not real. */
    public List<Component> components(int level) {
        Sojourn sojourn = at(level);
        Modes modes = sojourn.modes;
        List<Component> components = new ArrayList<>();
        if (modes != null) {
            double[] entered = sojourn.within(entries());
            Vectors.scale(entered, 1 / Vectors.sum(entered));
            double[] starts = modes.columns.preMultiply(entered);
            double[] ends = Matrices.rowSums(modes.rows.multiply(sojourn.exits));
            for (int mode = 0; mode < modes.roots.length; mode++) {
                double tau = -1 / modes.roots[mode];
                components.add(new Component(tau, starts[mode] * ends[mode] * tau));
            }
        }
        return components;
    }

    /** The probability density, per second, that a dwell at a level lasts so long. */
    public double density(int level, double seconds) {
        double[] vector = entries();
        double share = Vectors.sum(at(level).within(vector));
        double factor = Math.exp(at(level).dwell(vector, Math.max(0, seconds - deadTime)));
        return seconds < deadTime ? 0 : factor * Vectors.sum(vector) / share;
    }

    private static double[] probabilities(double[] row) {
        double[] clipped = Arrays.stream(row).map(value -> Math.max(0, value)).toArray();
        Unsolvable.unless(Math.abs(Vectors.sum(clipped) - 1) < LOST_SHARE);
        return Vectors.shares(clipped);
    }
}
