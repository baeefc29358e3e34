package markovj.states.population;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.dsp.Matrices;
import markovj.dsp.Vectors;
import markovj.hmm.Transitions;
import markovj.hmm.continuous.Generator;
import markovj.states.spikes.StepMatrices;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * How the state moves while no unit fires: exp((Q - L) t), where L is diagonal and holds each state's total rate above
 * the lowest. By uniformisation that is the sum over n of Poisson(n; m t) P^n, with P = I + (Q - L) / m. No term is
 * negative, so nothing cancels, and no eigenvector is needed. The rates never change, so one set of powers serves every
 * gap.
 */
final class Silence {
    /** A gap is at most this many times 1 / m, so that {@link #TERMS} reach {@link #NEGLIGIBLE}. */
    private static final double REACH = 4;

    private static final int TERMS = 30;
    private static final double NEGLIGIBLE = 1e-13;

    /** Keeps m above zero where there is one state. */
    private static final double LEAST_PACE = 1e-9;

    private final int states;
    private final double lowestRate;
    private final double pace;
    private final RealMatrix step;
    /** P^n, row after row. */
    private final double[][] powers = new double[TERMS][];

    Silence(Generator switching, double[] totalRates) {
        states = totalRates.length;
        lowestRate = Arrays.stream(totalRates).min().orElseThrow();
        double[][] decay = switching.matrix();
        IntStream.range(0, states).forEach(i -> decay[i][i] -= totalRates[i] - lowestRate);
        pace = IntStream.range(0, states).mapToDouble(i -> -decay[i][i]).reduce(LEAST_PACE, Math::max);
        step = MatrixUtils.createRealMatrix(
                Matrices.of(states, states, (from, to) -> decay[from][to] / pace + (from == to ? 1 : 0)));
        RealMatrix power = MatrixUtils.createRealIdentityMatrix(states);
        for (int n = 0; n < TERMS; n++) {
            powers[n] = Arrays.stream(power.getData())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            power = power.multiply(step);
        }
    }

    /** The rate that all states share, which is left out of L. */
    double lowestRate() {
        return lowestRate;
    }

    double longestGap() {
        return REACH / pace;
    }

    /** The moves from each event to the next. A row sums to less than one, by the chance of a spike on the way. */
    Transitions between(Events events) {
        return new StepMatrices(states) {
            @Override
            protected double[] entries(int event) {
                return over(events.gap(event));
            }

            @Override
            protected int first(int event) {
                return 0;
            }
        };
    }

    /** An empty {@link Integral}. */
    Integral integral() {
        return new Integral();
    }

    /**
     * Over all gaps, the integral of alpha(s)[i] beta(s)[j] ds. On the diagonal that is the expected time in a state;
     * elsewhere, times Q(i, j), it is the expected number of jumps (Ryden 1996).
     */
    final class Integral {
        private final double[][] byTerm = new double[TERMS][states * states];
        private final double[] product = new double[states * states];

        void add(double seconds, double[] filtered, double[] onward) {
            for (int from = 0; from < states; from++) {
                for (int to = 0; to < states; to++) {
                    product[from * states + to] = filtered[from] * onward[to];
                }
            }
            double mean = pace * seconds;
            double share = Math.exp(-mean);
            for (int n = 0; n < TERMS && share > NEGLIGIBLE; n++) {
                Vectors.addScaled(byTerm[n], share * seconds / (n + 1), product);
                share *= mean / (n + 1);
            }
        }

        /** The sum over n and over i + j = n of P'^i C(n) P'^j, by Horner's rule twice. */
        RealMatrix total() {
            RealMatrix back = step.transpose();
            RealMatrix inner = MatrixUtils.createRealMatrix(states, states);
            RealMatrix outer = inner;
            for (int n = TERMS - 1; n >= 0; n--) {
                double[] term = byTerm[n];
                inner = inner.multiply(back)
                        .add(MatrixUtils.createRealMatrix(
                                Matrices.of(states, states, (from, to) -> term[from * states + to])));
                outer = back.multiply(outer).add(inner);
            }
            return outer;
        }
    }

    private double[] over(double seconds) {
        double[] matrix = new double[states * states];
        double mean = pace * seconds;
        double share = Math.exp(-mean);
        for (int n = 0; n < TERMS && share > NEGLIGIBLE; n++) {
            Vectors.addScaled(matrix, share, powers[n]);
            share *= mean / (n + 1);
        }
        return matrix;
    }
}
