package markovj.states.glm;

import java.util.List;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.states.Nonlinearity;
import markovj.states.glm.design.Design;
import markovj.states.glm.design.Stretch;
import markovj.states.spikes.StepMatrices;

/**
 * The E-step on one stretch. The core's chain runs over the borders of the steps: a step's matrix leads from the border
 * before it to the one after, where its spikes are the evidence. Arrays count steps from the stretch's first.
 */
abstract sealed class Pass implements PosteriorVisitor permits BinnedPass, ContinuousPass {
    final Design design;
    final Stretch stretch;
    final int states;

    /** Indexed {@code [from][to][step]}, in events a second, with firing on the diagonal. */
    final double[][][] rates;

    /** The expected number of switches, indexed as {@link #rates} but for the diagonal. */
    final double[][][] switches;

    /** The probability of firing from each state, indexed {@code [state][step]}. */
    final double[][] posteriors;

    /** The probability of being able to leave each state. */
    final double[][] origins;

    /** A matrix for each step, row by row. */
    final double[] moves;

    /** The log-likelihood of each state, for one step after another. */
    final double[] evidence;

    private final Weights weights;

    /** {@link Nonlinearity#logSlope}, indexed {@code [state][step]}; with no steps where it is always 1. */
    private final double[][] logSlopes;

    private double[] firstPosterior;

    Pass(Design design, Stretch stretch, Weights weights) {
        this.design = design;
        this.stretch = stretch;
        this.weights = weights;
        states = weights.states;
        int steps = stretch.steps();
        rates = new double[states][states][];
        switches = new double[states][states][];
        logSlopes = new double[states][weights.nonlinearity == Nonlinearity.EXPONENTIAL ? 0 : steps];
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                double[] output = design.output(stretch, weights.filter(from, to));
                rates[from][to] = from == to ? toFiring(output, logSlopes[from]) : toSwitching(output);
                switches[from][to] = new double[from == to ? 0 : steps];
            }
        }
        posteriors = new double[states][steps];
        origins = design.basis().continuous() ? posteriors : new double[states][steps];
        moves = new double[Math.multiplyExact(steps, states * states)];
        evidence = new double[steps * states];
        firstPosterior = weights.initial();
    }

    static Pass of(Design design, Stretch stretch, Weights weights) {
        Pass pass = design.basis().continuous()
                ? new ContinuousPass(design, stretch, weights)
                : new BinnedPass(design, stretch, weights);
        for (int step = 0; step < stretch.steps(); step++) {
            pass.prepare(step);
        }
        return pass;
    }

    /** About how many passes over the stretches fit in memory side by side. */
    static int room(List<Stretch> stretches, int states) {
        int steps = stretches.stream().mapToInt(Stretch::steps).max().orElse(1);
        double bytes = (double) steps * Double.BYTES * (3 * states * states + 4 * states + 4);
        return (int) Math.max(1, Runtime.getRuntime().maxMemory() / 3.0 / bytes);
    }

    /** Fills a step's part of {@link #moves} and {@link #evidence}. */
    abstract void prepare(int step);

    /** The log-likelihood, without {@link Design#countingTerm}. */
    final double logLikelihood() {
        return ForwardBackward.logLikelihood(chain(), new Borders());
    }

    /** Finds the posteriors, once, and returns {@link #logLikelihood}. */
    final double smooth() {
        return ForwardBackward.smooth(chain(), new Borders(), this);
    }

    @Override
    public final void state(int border, double[] posterior) {
        if (border == 0) {
            firstPosterior = posterior.clone();
        }
    }

    /** The posterior of the first state. */
    final double[] firstPosterior() {
        return firstPosterior;
    }

    /** The log-likelihood's slope in a filter's output at each step: the events inferred less those predicted. */
    final double[] surprises(int from, int to) {
        double[] values = predicted(from, to);
        for (int step = 0; step < values.length; step++) {
            double events = from == to ? posteriors[from][step] * count(step) : switches[from][to][step];
            values[step] = events - values[step];
        }
        return from == to ? sloped(values, from) : values;
    }

    /** The information on a filter's output that each step would give if the states were seen. */
    final double[] informations(int from, int to) {
        double[] values = predicted(from, to);
        return from == to ? sloped(sloped(values, from), from) : values;
    }

    final int count(int step) {
        return design.count(stretch.first() + step);
    }

    final double length(int step) {
        return design.length(stretch.first() + step);
    }

    private double[] predicted(int from, int to) {
        double[] present = from == to ? posteriors[from] : origins[from];
        double[] rate = rates[from][to];
        double[] events = new double[rate.length];
        for (int step = 0; step < events.length; step++) {
            events[step] = present[step] * rate[step] * length(step);
        }
        return events;
    }

    private double[] sloped(double[] values, int state) {
        double[] slopes = logSlopes[state];
        for (int step = 0; step < slopes.length; step++) {
            values[step] *= slopes[step];
        }
        return values;
    }

    private double[] toFiring(double[] outputs, double[] slopes) {
        for (int step = 0; step < outputs.length; step++) {
            double rate = weights.firingHz(outputs[step]);
            if (step < slopes.length) {
                slopes[step] = weights.nonlinearity.logSlope(outputs[step], rate / weights.scaleHz);
            }
            outputs[step] = rate;
        }
        return outputs;
    }

    private static double[] toSwitching(double[] outputs) {
        for (int step = 0; step < outputs.length; step++) {
            outputs[step] = Weights.switchingHz(outputs[step]);
        }
        return outputs;
    }

    private Chain chain() {
        return new Chain(weights.initial(), new Moves());
    }

    private final class Borders implements Evidence {
        @Override
        public int steps() {
            return stretch.steps() + 1;
        }

        @Override
        public void logLikelihoods(int border, double[] into) {
            for (int state = 0; state < into.length; state++) {
                into[state] = border == 0 ? 0 : evidence[(border - 1) * states + state];
            }
        }
    }

    private final class Moves extends StepMatrices {
        Moves() {
            super(weights.states);
        }

        @Override
        protected double[] entries(int step) {
            return moves;
        }

        @Override
        protected int first(int step) {
            return step * weights.states * weights.states;
        }
    }
}
