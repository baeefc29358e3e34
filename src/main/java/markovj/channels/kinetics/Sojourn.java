package markovj.channels.kinetics;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.dsp.Vectors;
import markovj.hmm.continuous.Generator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * An apparent dwell at one level. R(u) is the probability of being in each state of A a time u later, with no resolved
 * visit to F between; with no dead time it is exp(Q_AA u). A dwell of length t has the density R(t - T) Q_AF exp(Q_FF
 * T), T being the dead time. An instance is for one thread.
 */
final class Sojourn {
    final int[] inside;

    /** Q_AF exp(Q_FF T), with a column for every state. */
    final RealMatrix exits;

    /** Null where there is no dead time and exp(Q_AA u) is no sum of real exponentials. */
    final @Nullable Modes modes;

    private final RealMatrix q;
    private final int[] outside;
    private final double deadTime;

    /** H(0): the rates within A, with the missed visits to F folded in. */
    private final RealMatrix net;

    private final @Nullable ExactStart exact;
    private final double exactReach;
    private final @Nullable Kernel kernel;
    private final double[][] exitRows;

    /** The part of the vector that is in A, before R(u) and after it. */
    private final double[] before;

    private final double[] after;
    private final double[] scratch;
    private @Nullable Kernel continuing;
    private @Nullable RealMatrix unfinished;

    /** Modes as arrays, for the inner loop. */
    private static final class Kernel {
        /** A mode this far below the slowest adds nothing, and would soon be a denormal number. */
        private static final double VANISHED_FOLDS = 600;

        private final double[] roots;
        private final double[][] columns;
        private final double[][] rows;

        Kernel(Modes modes) {
            roots = modes.roots;
            columns = modes.columns.transpose().getData();
            rows = modes.rows.getData();
        }

        /** The slowest decay is left out and returned as a logarithm, so that no long dwell underflows. */
        double apply(double[] vector, double u, double[] into) {
            Arrays.fill(into, 0);
            for (int mode = 0; mode < roots.length; mode++) {
                double folds = (roots[mode] - roots[0]) * u;
                if (folds < -VANISHED_FOLDS) {
                    break;
                }
                double weight = Vectors.dot(columns[mode], vector) * (mode == 0 ? 1 : Math.exp(folds));
                Vectors.addScaled(into, weight, rows[mode]);
            }
            return roots[0] * u;
        }
    }

    /** @param exactDeadTimes for how many dead times R is exact, 1 or 2, before its asymptotic form takes over */
    Sojourn(Generator generator, int[] inside, double deadTime, int exactDeadTimes) {
        this.inside = inside;
        this.deadTime = deadTime;
        q = MatrixUtils.createRealMatrix(generator.matrix());
        outside = IntStream.range(0, generator.states())
                .filter(state -> Arrays.binarySearch(inside, state) < 0)
                .toArray();
        exits = widened(
                q.getSubMatrix(inside, outside).multiply(Matrices.exp(q.getSubMatrix(outside, outside), deadTime)));
        exitRows = exits.getData();
        if (deadTime > 0) {
            Excursions excursions = new Excursions(q, inside, outside, deadTime);
            net = excursions.h(0);
            exact = new ExactStart(q, inside, exits, generator.fastest(), deadTime, exactDeadTimes);
            modes = Modes.asymptotic(excursions, deadTime);
        } else {
            net = q.getSubMatrix(inside, inside);
            exact = null;
            modes = realModes(net);
        }
        exactReach = exact == null ? 0 : exact.reach();
        kernel = modes == null ? null : new Kernel(modes);
        before = new double[inside.length];
        after = new double[inside.length];
        scratch = new double[inside.length * inside.length];
    }

    /** Takes a vector over all states through a whole dwell, and returns the logarithm of a factor that it left out. */
    double dwell(double[] vector, double u) {
        gather(vector);
        double logFactor = survive(u);
        exit(vector);
        return logFactor;
    }

    /** The same for the start of a dwell: {@code vector} R(u). */
    double hold(double[] vector, double u) {
        gather(vector);
        double logFactor = survive(u);
        scatter(vector);
        return logFactor;
    }

    /** The same for a dwell that began under other rates. It is exact with no dead time, and asymptotic with one. */
    double carryOn(double[] vector, double u) {
        if (modes == null || deadTime == 0) {
            return hold(vector, u);
        }
        if (continuing == null) {
            continuing = new Kernel(modes.continuing());
        }
        gather(vector);
        double logFactor = continuing.apply(before, u, after);
        scatter(vector);
        return logFactor;
    }

    /** Ends a dwell that has been held. */
    void leave(double[] vector) {
        gather(vector);
        System.arraycopy(before, 0, after, 0, after.length);
        exit(vector);
    }

    /** Ends the observation of a dwell, which may just have begun a visit to F that is too brief to show. */
    void censor(double[] vector) {
        if (deadTime == 0) {
            return;
        }
        if (unfinished == null) {
            // The corner of exp([0, Q_AF; 0, Q_FF] T) is Q_AF times the integral of exp(Q_FF t).
            RealMatrix oneWay = q.copy();
            for (int state : inside) {
                IntStream.range(0, vector.length).forEach(from -> oneWay.setEntry(from, state, 0));
            }
            unfinished = Matrices.exp(oneWay, deadTime);
        }
        System.arraycopy(unfinished.preMultiply(vector), 0, vector, 0, vector.length);
    }

    /** From each state of A, the probability of each state in which the next apparent dwell is first seen. */
    RealMatrix successors() {
        return Matrices.inverse(net).scalarMultiply(-1).multiply(exits);
    }

    /** The same, and that this dwell lasts longer than a time of at least three dead times. */
    RealMatrix successorsAfter(double time) {
        return modes == null
                ? Matrices.exp(net, time).multiply(successors())
                : modes.tail(time - deadTime).multiply(exits);
    }

    /** The part of a vector that is in A. */
    double[] within(double[] vector) {
        return Arrays.stream(inside).mapToDouble(state -> vector[state]).toArray();
    }

    private double survive(double u) {
        if (u < exactReach && exact != null) {
            exact.apply(before, u, after, scratch);
            return 0;
        }
        if (kernel != null) {
            return kernel.apply(before, u, after);
        }
        System.arraycopy(Matrices.exp(net, u).preMultiply(before), 0, after, 0, after.length);
        return 0;
    }

    private void gather(double[] vector) {
        for (int i = 0; i < inside.length; i++) {
            before[i] = vector[inside[i]];
        }
    }

    private void scatter(double[] vector) {
        Arrays.fill(vector, 0);
        for (int i = 0; i < inside.length; i++) {
            vector[inside[i]] = after[i];
        }
    }

    private void exit(double[] vector) {
        for (int state : inside) {
            vector[state] = 0;
        }
        for (int state : outside) {
            double sum = 0;
            for (int i = 0; i < after.length; i++) {
                sum += after[i] * exitRows[i][state];
            }
            vector[state] = sum;
        }
    }

    private RealMatrix widened(RealMatrix toOutside) {
        RealMatrix wide = MatrixUtils.createRealMatrix(inside.length, q.getColumnDimension());
        for (int i = 0; i < outside.length; i++) {
            wide.setColumn(outside[i], toOutside.getColumn(i));
        }
        return wide;
    }

    private static @Nullable Modes realModes(RealMatrix within) {
        try {
            return Modes.of(within);
        } catch (Unsolvable complexOrRepeated) {
            return null;
        }
    }
}
