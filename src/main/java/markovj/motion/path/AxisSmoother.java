package markovj.motion.path;

/**
 * The Kalman filter and disturbance smoother (Durbin and Koopman 2012, chapter 4) for the shift along one axis:
 *
 * <pre>
 *   x(n + 1) = x(n) + v(n) + jump(n)
 *   v(n + 1) = a v(n) + b v(n - 1) + push(n)
 * </pre>
 *
 * The state is (x, v, the previous v), written out in scalars. Pushes and jumps are Gaussian, with variances that the
 * caller sets for each knot and re-estimates from the scores that come back.
 */
final class AxisSmoother {
    /** Before any observation, the shift is unknown by far more than a frame. */
    private static final double UNKNOWN = 1e6;

    /** Determinants are multiplied up to this before one logarithm is taken of them all. */
    private static final double LARGEST_PRODUCT = 1e100;

    final double[] pushVariance;
    final double[] jumpVariance;
    final double[] mean;
    final double[] variance;
    /** The posterior mean of each push, over its prior variance. */
    final double[] pushScore;
    /** The variance that the model expects of that score. */
    final double[] pushInformation;

    final double[] jumpScore;
    final double[] jumpInformation;

    private final double[] predicted;
    private final double[] covarianceXx;
    private final double[] covarianceXv;
    private final double[] covarianceXu;
    private final double[] precision;
    private final double[] surprise;

    AxisSmoother(int knots) {
        pushVariance = new double[knots];
        jumpVariance = new double[knots];
        mean = new double[knots];
        variance = new double[knots];
        pushScore = new double[knots];
        pushInformation = new double[knots];
        jumpScore = new double[knots];
        jumpInformation = new double[knots];
        predicted = new double[knots];
        covarianceXx = new double[knots];
        covarianceXv = new double[knots];
        covarianceXu = new double[knots];
        precision = new double[knots];
        surprise = new double[knots];
    }

    /** Smooths observations of the form {@code pull x - information x^2 / 2}, and returns their log-evidence. */
    double smooth(Inertia inertia, double[] information, double[] pull) {
        double logEvidence = filter(inertia, information, pull);
        smoothBack(inertia.a(), inertia.b());
        return logEvidence;
    }

    private double filter(Inertia inertia, double[] information, double[] pull) {
        double a = inertia.a();
        double b = inertia.b();
        double x = 0;
        double v = 0;
        double u = 0;
        double xx = UNKNOWN;
        double xv = 0;
        double xu = 0;
        double vv = pushVariance[0] * inertia.velocityVariance();
        double vu = vv * inertia.velocityCorrelation();
        double uu = vv;
        double fit = 0;
        double determinant = 1;
        for (int n = 0; n < mean.length; n++) {
            double inflation = 1 + information[n] * xx;
            double residual = pull[n] - information[n] * x;
            double f = information[n] / inflation;
            double e = residual / inflation;
            fit += x * (pull[n] + residual) + xx * residual * e;
            determinant *= inflation;
            if (determinant > LARGEST_PRODUCT) {
                fit -= Math.log(determinant);
                determinant = 1;
            }
            keep(n, x, xx, xv, xu, f, e);
            x += xx * e;
            v += xv * e;
            u += xu * e;
            vv -= xv * xv * f;
            vu -= xv * xu * f;
            uu -= xu * xu * f;
            xx /= inflation;
            xv /= inflation;
            xu /= inflation;

            double nextV = a * v + b * u;
            double nextVu = a * vv + b * vu;
            double nextXv = a * xv + b * xu + nextVu;
            double nextVv = a * nextVu + b * (a * vu + b * uu) + pushVariance[n];
            x += v;
            u = v;
            v = nextV;
            xx += 2 * xv + vv + jumpVariance[n];
            xu = xv + vv;
            xv = nextXv;
            uu = vv;
            vu = nextVu;
            vv = nextVv;
        }
        return (fit - Math.log(determinant)) / 2;
    }

    private void keep(int n, double x, double xx, double xv, double xu, double f, double e) {
        predicted[n] = x;
        covarianceXx[n] = xx;
        covarianceXv[n] = xv;
        covarianceXu[n] = xu;
        precision[n] = f;
        surprise[n] = e;
    }

    /** Carries the score (x, v, u) of the later observations, and its information, back through the knots. */
    private void smoothBack(double a, double b) {
        double x = 0;
        double v = 0;
        double u = 0;
        double xx = 0;
        double xv = 0;
        double xu = 0;
        double vv = 0;
        double vu = 0;
        double uu = 0;
        for (int n = mean.length - 1; n >= 0; n--) {
            jumpScore[n] = x;
            jumpInformation[n] = xx;
            pushScore[n] = v;
            pushInformation[n] = vv;

            double earlierV = x + a * v + u;
            double earlierXv = xx + a * xv + xu;
            double viaV = xv + a * vv + vu;
            double earlierVv = earlierXv + a * viaV + (xu + a * vu + uu);
            u = b * v;
            v = earlierV;
            xu = b * xv;
            xv = earlierXv;
            vu = b * viaV;
            uu = b * b * vv;
            vv = earlierVv;

            double px = covarianceXx[n];
            double pv = covarianceXv[n];
            double pu = covarianceXu[n];
            double f = precision[n];
            double kept = 1 - f * px;
            double later = px * x + pv * v + pu * u;
            double nx = xx * px + xv * pv + xu * pu;
            double nv = xv * px + vv * pv + vu * pu;
            double nu = xu * px + vu * pv + uu * pu;
            double form = px * nx + pv * nv + pu * nu;
            x += surprise[n] - f * later;
            xx += f - 2 * f * nx + f * f * form;
            xv -= f * nv;
            xu -= f * nu;
            mean[n] = predicted[n] + px * surprise[n] + kept * later;
            variance[n] = kept * (px - kept * form);
        }
    }
}
