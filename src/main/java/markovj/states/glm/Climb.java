package markovj.states.glm;

import java.util.ArrayList;
import java.util.List;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Update;
import markovj.states.glm.Objective.Point;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealVector;

/**
 * EM whose M-step is one Newton step for each filter (Lange 1995). Switches are seen only dimly, so that alone would
 * creep for hundreds of iterations. The step is therefore corrected by how the gradient changed along the last few
 * (limited-memory BFGS), and is halved until it gains.
 */
final class Climb implements ExpectationMaximization.Step<Weights> {
    private static final int MEMORY = 40;
    private static final int MAX_HALVINGS = 20;

    /** No weight moves further in a step: the rates are exponential in them. */
    private static final double LONGEST_MOVE = 3;

    /** The curvature costs several gradients and changes slowly, so it is found only this often. */
    private static final int REFRESH = 4;

    /** Rounding hides a gain of less than this share of the height. */
    private static final double ROUNDING = 1e-13;

    private final Objective objective;
    private final List<Secant> secants = new ArrayList<>();
    private List<DecompositionSolver> solvers = List.of();
    private Point point;
    private int iteration;

    /** A move, and the fall of the gradient along it. */
    private record Secant(RealVector move, RealVector fall, double curvature) {}

    private Climb(Objective objective, Weights start) {
        this.objective = objective;
        point = objective.at(start, true);
    }

    /** The fit's log-likelihood is the objective's height. */
    static Fit<Weights> run(Objective objective, Weights start, ExpectationMaximization loop, Progress progress) {
        return loop.run(start, new Climb(objective, start), progress);
    }

    /** Takes the model that it last proposed, whose E-step it has already made. */
    @Override
    public Update<Weights> from(Weights model) {
        double height = point.height();
        if (!point.curvatures().isEmpty()) {
            solvers = point.curvatures().stream()
                    .map(curvature -> Prior.factor(curvature).getSolver())
                    .toList();
        }
        iteration++;
        if (!advance() && !secants.isEmpty()) {
            secants.clear();
            advance();
        }
        return new Update<>(height, point.weights());
    }

    private boolean advance() {
        boolean hidden = point.weights().states > 1;
        RealVector move = direction();
        move = move.mapMultiply(Math.min(1, LONGEST_MOVE / move.getLInfNorm()));
        for (int halved = 0; halved < MAX_HALVINGS && promises(move); halved++) {
            Point next = objective.at(point.weights().plus(move), !hidden || iteration % REFRESH == 0);
            if (next.height() >= point.height()) {
                RealVector fall = point.gradient().subtract(next.gradient());
                if (hidden && move.dotProduct(fall) > 0) {
                    secants.add(new Secant(move, fall, move.dotProduct(fall)));
                    secants.subList(0, Math.max(0, secants.size() - MEMORY)).clear();
                }
                point = next;
                return true;
            }
            move = move.mapMultiply(0.5);
        }
        return false;
    }

    /** Whether a move could gain more than rounding hides. */
    private boolean promises(RealVector move) {
        return move.dotProduct(point.gradient()) > ROUNDING * (1 + Math.abs(point.height()));
    }

    /** Nocedal's two loops, around the M-step. */
    private RealVector direction() {
        RealVector direction = point.gradient();
        double[] shares = new double[secants.size()];
        for (int i = shares.length - 1; i >= 0; i--) {
            Secant secant = secants.get(i);
            shares[i] = secant.move().dotProduct(direction) / secant.curvature();
            direction = direction.combine(1, -shares[i], secant.fall());
        }
        direction = newtonStep(direction);
        for (int i = 0; i < shares.length; i++) {
            Secant secant = secants.get(i);
            double excess = secant.fall().dotProduct(direction) / secant.curvature();
            direction = direction.combine(1, shares[i] - excess, secant.move());
        }
        return direction;
    }

    private RealVector newtonStep(RealVector gradient) {
        int width = point.weights().basis.width();
        RealVector step = gradient.mapDivide(objective.initialCurvature());
        for (int filter = 0; filter < solvers.size(); filter++) {
            step.setSubVector(filter * width, solvers.get(filter).solve(gradient.getSubVector(filter * width, width)));
        }
        return step;
    }
}
