package markovj.states.glm;

import java.util.Arrays;
import markovj.dsp.Vectors;
import markovj.states.glm.design.Design;
import markovj.states.glm.design.Stretch;

/**
 * Exact spike times. A silent step's matrix is E(h) = exp((Q - diag(firing)) h), and a spike weighs each state by its
 * rate. The time spent in each state and the switches within a step are integrated exactly (Van Loan 1978).
 *
 * <p>The exponential is that of {@link markovj.hmm.continuous.MatrixExponential}, without its allocations and with no
 * more terms than a step needs. The rates change with every step, so nothing can be computed once for all, as it is
 * for the continuous model of Find States.
 */
final class ContinuousPass extends Pass {
    /** A series ends at a term below this. A million steps then lose 1e-5 nats at most. */
    private static final double LIKELIHOOD_TOLERANCE = 1e-11;

    private static final double POSTERIOR_TOLERANCE = 1e-7;

    /** A step is halved until its matrix has a norm below this. */
    private static final double LARGEST_NORM = 1;

    /** A state that cannot survive a step must still leave the spikes possible. */
    private static final double LEAST_MOVE = 1e-100;

    /** B = (Q - diag(firing) + lift) h / 2^halvings, with the least lift that leaves no entry negative. */
    private final double[] lifted;

    private final double[] exponential;
    private final double[] integral;
    private final double[] term;
    private final double[] product;
    private final double[] ahead;
    private final double[] further;
    private double lift;
    private double norm;
    private int halvings;

    ContinuousPass(Design design, Stretch stretch, Weights weights) {
        super(design, stretch, weights);
        lifted = new double[states * states];
        exponential = new double[lifted.length];
        integral = new double[lifted.length];
        term = new double[lifted.length];
        product = new double[lifted.length];
        ahead = new double[states];
        further = new double[states];
    }

    @Override
    void prepare(int step) {
        if (length(step) == 0) {
            for (int state = 0; state < states; state++) {
                moves[(step * states + state) * states + state] = 1;
                evidence[step * states + state] = count(step) * Math.log(rates[state][state][step]);
            }
            return;
        }
        load(step);
        exponentiate();
        double logScale = -Math.scalb(lift * length(step), -halvings);
        for (int i = 0; i < halvings; i++) {
            logScale = 2 * logScale + Math.log(square());
        }
        // The core needs rows that sum to 1 at most.
        double shrink = Math.exp(-norm);
        for (int i = 0; i < lifted.length; i++) {
            moves[step * lifted.length + i] = exponential[i] * shrink + LEAST_MOVE;
        }
        Arrays.fill(evidence, step * states, (step + 1) * states, logScale + norm);
    }

    @Override
    public void transition(int step, double[] filtered, double[] onward) {
        double mass = 0;
        for (int from = 0, at = step * lifted.length; from < states; from++) {
            for (int to = 0; to < states; to++, at++) {
                double pair = filtered[from] * moves[at] * onward[to];
                mass += pair;
                posteriors[to][step] += length(step) == 0 ? pair : 0;
            }
        }
        if (length(step) == 0) {
            return;
        }
        load(step);
        integrate(filtered, onward);
        double trace = Double.MIN_NORMAL;
        for (int state = 0; state < states; state++) {
            trace += integral[state * (states + 1)];
        }
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                double share = integral[to * states + from] / trace * mass;
                if (to == from) {
                    posteriors[from][step] += share;
                } else {
                    switches[from][to][step] += share * rates[from][to][step] * length(step);
                }
            }
        }
    }

    /** Sets {@link #lifted}, with its lift, norm and halvings, to a step's. */
    private void load(int step) {
        lift = 0;
        double quietest = Double.POSITIVE_INFINITY;
        for (int from = 0; from < states; from++) {
            double total = 0;
            for (int to = 0; to < states; to++) {
                lifted[from * states + to] = rates[from][to][step];
                total += rates[from][to][step];
            }
            ahead[from] = total;
            lift = total > lift ? total : lift;
            quietest = rates[from][from][step] < quietest ? rates[from][from][step] : quietest;
        }
        double seconds = length(step);
        norm = (lift - quietest) * seconds;
        for (halvings = 0; norm > LARGEST_NORM; halvings++) {
            norm /= 2;
            seconds /= 2;
        }
        for (int state = 0; state < states; state++) {
            lifted[state * (states + 1)] = lift - ahead[state];
        }
        for (int i = 0; i < lifted.length; i++) {
            lifted[i] *= seconds;
        }
    }

    /** exp(B), by Taylor's series. */
    private void exponentiate() {
        for (int i = 0; i < lifted.length; i++) {
            term[i] = lifted[i];
            exponential[i] = lifted[i];
        }
        for (int state = 0; state < states; state++) {
            exponential[state * (states + 1)] += 1;
        }
        double bound = norm * norm / 2;
        for (int order = 2; bound > LIKELIHOOD_TOLERANCE; order++) {
            multiply(lifted, term, product);
            double inverse = 1.0 / order;
            for (int i = 0; i < term.length; i++) {
                term[i] = product[i] * inverse;
                exponential[i] += term[i];
            }
            bound *= norm / (order + 1);
        }
    }

    /**
     * The integral of E(h - t) b a' E(t) over the step, up to a factor. Its entry (j, i) weighs the paths that are in i
     * just before t and in j just after. A term of its series sums B^k b a' B^l / (k + l + 1)! at one k + l.
     */
    private void integrate(double[] a, double[] b) {
        for (int row = 0, at = 0; row < states; row++) {
            ahead[row] = a[row];
            for (int column = 0; column < states; column++, at++) {
                term[at] = b[row] * a[column];
                integral[at] = term[at];
            }
        }
        double factor = 1;
        double bound = norm;
        for (int order = 1; bound > POSTERIOR_TOLERANCE; order++) {
            advance();
            multiply(lifted, term, product);
            factor /= order + 1;
            for (int row = 0, at = 0; row < states; row++) {
                for (int column = 0; column < states; column++, at++) {
                    term[at] = product[at] + b[row] * ahead[column];
                    integral[at] += factor * term[at];
                }
            }
            bound *= norm / (order + 1);
        }
        if (halvings > 0) {
            exponentiate();
        }
        for (int i = 0; i < halvings; i++) {
            multiply(exponential, integral, term);
            multiply(integral, exponential, product);
            Arrays.setAll(integral, at -> term[at] + product[at]);
            normalize(integral);
            square();
        }
    }

    /** Takes a' B^l to a' B^(l + 1). */
    private void advance() {
        for (int column = 0; column < states; column++) {
            double sum = 0;
            for (int row = 0; row < states; row++) {
                sum += ahead[row] * lifted[row * states + column];
            }
            further[column] = sum;
        }
        for (int column = 0; column < states; column++) {
            ahead[column] = further[column];
        }
    }

    /** Squares the exponential, and returns what it then had to be divided by to stay in range. */
    private double square() {
        multiply(exponential, exponential, product);
        System.arraycopy(product, 0, exponential, 0, product.length);
        return normalize(exponential);
    }

    private static double normalize(double[] matrix) {
        double sum = Double.MIN_NORMAL + Vectors.sum(matrix);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] /= sum;
        }
        return sum;
    }

    private void multiply(double[] left, double[] right, double[] into) {
        if (states == 2) {
            // The usual case, in which the loops below would cost more than their arithmetic.
            into[0] = left[0] * right[0] + left[1] * right[2];
            into[1] = left[0] * right[1] + left[1] * right[3];
            into[2] = left[2] * right[0] + left[3] * right[2];
            into[3] = left[2] * right[1] + left[3] * right[3];
            return;
        }
        for (int row = 0; row < into.length; row += states) {
            for (int column = 0; column < states; column++) {
                double sum = 0;
                for (int k = 0; k < states; k++) {
                    sum += left[row + k] * right[k * states + column];
                }
                into[row + column] = sum;
            }
        }
    }
}
