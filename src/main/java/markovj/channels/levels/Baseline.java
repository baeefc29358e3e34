package markovj.channels.levels;

import java.util.Arrays;

/** Least-squares linear splines through a trace. Each sweep has knots of its own, and a short one has only one. */
final class Baseline {
    /** Ties each knot to the next with the weight of so many samples, which bridges stretches with no data. */
    private static final double TIE = 1;

    private final int[] starts;
    private final int[] firstKnots;

    /** @param spacingSeconds between knots; infinite for one constant through all sweeps */
    Baseline(Trace trace, double spacingSeconds) {
        starts = Double.isFinite(spacingSeconds) ? trace.starts : new int[] {0, trace.length()};
        firstKnots = new int[starts.length];
        double spacing = Math.max(2, spacingSeconds * trace.rate);
        for (int sweep = 0; sweep + 1 < starts.length; sweep++) {
            int intervals = (int) Math.round((starts[sweep + 1] - starts[sweep]) / spacing);
            firstKnots[sweep + 1] = firstKnots[sweep] + intervals + 1;
        }
    }

    /** The spline nearest to the values, of which NaN are passed over. */
    double[] through(double[] values) {
        int knots = firstKnots[starts.length - 1];
        double[] diagonal = new double[knots + 1];
        double[] beside = new double[knots + 1];
        double[] heights = new double[knots + 1];
        Arrays.fill(diagonal, 1e-9);
        for (int knot = 0; knot + 1 < knots; knot++) {
            diagonal[knot] += TIE;
            diagonal[knot + 1] += TIE;
            beside[knot] -= TIE;
        }
        forEachSample((sample, knot, share) -> {
            double value = values[sample];
            if (!Double.isNaN(value)) {
                diagonal[knot] += (1 - share) * (1 - share);
                diagonal[knot + 1] += share * share;
                beside[knot] += share * (1 - share);
                heights[knot] += (1 - share) * value;
                heights[knot + 1] += share * value;
            }
        });
        solveTridiagonal(diagonal, beside, heights);
        double[] spline = new double[values.length];
        forEachSample(
                (sample, knot, share) -> spline[sample] = (1 - share) * heights[knot] + share * heights[knot + 1]);
        return spline;
    }

    /** Takes a sample, the knot before it, and how far it lies towards the next. */
    private interface Visitor {
        void visit(int sample, int knot, double share);
    }

    private void forEachSample(Visitor visitor) {
        for (int sweep = 0; sweep + 1 < starts.length; sweep++) {
            int length = starts[sweep + 1] - starts[sweep];
            double perSample = (firstKnots[sweep + 1] - firstKnots[sweep] - 1.0) / length;
            for (int i = 0; i < length; i++) {
                double position = i * perSample;
                int knot = (int) position;
                visitor.visit(starts[sweep] + i, firstKnots[sweep] + knot, position - knot);
            }
        }
    }

    private static void solveTridiagonal(double[] diagonal, double[] beside, double[] right) {
        for (int i = 1; i < right.length; i++) {
            double factor = beside[i - 1] / diagonal[i - 1];
            diagonal[i] -= factor * beside[i - 1];
            right[i] -= factor * right[i - 1];
        }
        for (int i = right.length - 1; i >= 0; i--) {
            right[i] = (right[i] - (i + 1 < right.length ? beside[i] * right[i + 1] : 0)) / diagonal[i];
        }
    }
}
