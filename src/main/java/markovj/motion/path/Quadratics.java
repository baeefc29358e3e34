package markovj.motion.path;

import static markovj.motion.path.Path.X;
import static markovj.motion.path.Path.Y;

/**
 * For each of a run of knots, the log-likelihood of its shift d in the form {@code pull . d - d' information d / 2}.
 * Independent observations add, and a knot with none is all zeros.
 */
final class Quadratics {
    /** The diagonal of the information, indexed {@code [axis][knot]}. */
    final double[][] information;

    final double[] coupling;
    final double[][] pull;

    Quadratics(int knots) {
        information = new double[2][knots];
        coupling = new double[knots];
        pull = new double[2][knots];
    }

    int knots() {
        return coupling.length;
    }

    void add(int knot, double yy, double xx, double yx, double pullY, double pullX) {
        information[Y][knot] += yy;
        information[X][knot] += xx;
        coupling[knot] += yx;
        pull[Y][knot] += pullY;
        pull[X][knot] += pullX;
    }

    void clear(int knot) {
        add(knot, -information[Y][knot], -information[X][knot], -coupling[knot], -pull[Y][knot], -pull[X][knot]);
    }

    /** Adds other knots from {@code first} on, pooling each {@code pooled} of them into one. */
    void addAll(int first, Quadratics other, int pooled) {
        for (int knot = 0; knot < other.knots(); knot++) {
            add(
                    first + knot / pooled,
                    other.information[Y][knot],
                    other.information[X][knot],
                    other.coupling[knot],
                    other.pull[Y][knot],
                    other.pull[X][knot]);
        }
    }

    /** Adds a weighted knot of another's, as seen through Gaussian noise of the given variance in dx. */
    void addBlurred(int knot, Quadratics other, int from, double weight, double varianceX) {
        double xx = weight * other.information[X][from];
        double yx = weight * other.coupling[from];
        double pullX = weight * other.pull[X][from];
        double kept = 1 / (1 + varianceX * xx);
        double lost = varianceX * kept * yx;
        add(
                knot,
                weight * other.information[Y][from] - lost * yx,
                kept * xx,
                kept * yx,
                weight * other.pull[Y][from] - lost * pullX,
                kept * pullX);
    }

    /** The slope of the log-likelihood along dx on a path, where each knot is one line. */
    double scoreX(int line, Path path) {
        return pull[X][line] - information[X][line] * path.shift(X, line) - coupling[line] * path.shift(Y, line);
    }

    /**
     * The squared Mahalanobis distance between the shifts that a knot has here and in independent observations, or NaN
     * if either leaves its shift undetermined.
     */
    double squaredDistance(Quadratics other, int knot) {
        Estimate a = estimate(knot);
        Estimate b = other.estimate(knot);
        double dy = a.dy() - b.dy();
        double dx = a.dx() - b.dx();
        double yy = a.yy() + b.yy();
        double xx = a.xx() + b.xx();
        double yx = a.yx() + b.yx();
        return (dy * dy * xx - 2 * dy * dx * yx + dx * dx * yy) / (yy * xx - yx * yx);
    }

    /** A most likely shift and its covariance. */
    private record Estimate(double dy, double dx, double yy, double xx, double yx) {}

    private Estimate estimate(int knot) {
        double determinant = information[Y][knot] * information[X][knot] - coupling[knot] * coupling[knot];
        double yy = information[X][knot] / determinant;
        double xx = information[Y][knot] / determinant;
        double yx = -coupling[knot] / determinant;
        return new Estimate(
                yy * pull[Y][knot] + yx * pull[X][knot], yx * pull[Y][knot] + xx * pull[X][knot], yy, xx, yx);
    }

    /** The log-likelihood of a path, over that of no shift. */
    double logLikelihood(Path path, int linesPerKnot) {
        double sum = 0;
        for (int knot = 0; knot < knots(); knot++) {
            double dy = path.centreOf(Y, knot, linesPerKnot);
            double dx = path.centreOf(X, knot, linesPerKnot);
            sum += dy * (pull[Y][knot] - information[Y][knot] * dy / 2 - coupling[knot] * dx)
                    + dx * (pull[X][knot] - information[X][knot] * dx / 2);
        }
        return sum;
    }
}
