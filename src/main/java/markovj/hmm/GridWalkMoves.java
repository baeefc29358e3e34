package markovj.hmm;

import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The expected moves of a {@link GridWalk} in one sequence: the E-step for its decay. Pass it to {@link
 * ForwardBackward#smooth(Chain, Evidence, PosteriorVisitor)}, then pool sequences with {@link #bestDecay}.
 */
public final class GridWalkMoves implements PosteriorVisitor {
    /** A walk that never moved keeps this decay, so that it still can. */
    private static final double LEAST_DECAY = 1e-6;

    private final GridWalk walk;
    private final double[] departures;
    private final double[] reached;
    private final double[] travelled;
    private double distance;

    public GridWalkMoves(GridWalk walk) {
        this.walk = walk;
        departures = new double[walk.states()];
        reached = new double[walk.states()];
        travelled = new double[walk.states()];
    }

    @Override
    public void transition(int step, double[] filtered, double[] onward) {
        walk.backwardWithDistance(onward, reached, travelled);
        for (int state = 0; state < filtered.length; state++) {
            departures[state] += filtered[state] * reached[state];
            distance += filtered[state] * travelled[state];
        }
    }

    /** The expected number of cells travelled, along rows plus along columns. */
    public double distance() {
        return distance;
    }

    /** The M-step: the decay that best explains weighted sequences, whose grids may differ. */
    public static double bestDecay(List<GridWalkMoves> sequences, double[] weights) {
        UnivariateObjectiveFunction expected = new UnivariateObjectiveFunction(logDecay -> {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * sequences.get(i).expectedLogProbability(logDecay);
            }
            return sum;
        });
        SearchInterval range = new SearchInterval(Math.log(LEAST_DECAY), 0);
        return Math.exp(new BrentOptimizer(1e-8, 1e-8)
                .optimize(expected, range, GoalType.MAXIMIZE, MaxEval.unlimited())
                .getPoint());
    }

    private double expectedLogProbability(double logDecay) {
        GridWalk candidate = new GridWalk(walk.rows(), walk.columns(), Math.exp(logDecay));
        double sum = distance * logDecay;
        for (int state = 0; state < departures.length; state++) {
            sum += departures[state] * Math.log(candidate.probability(0, state, state));
        }
        return sum;
    }
}
