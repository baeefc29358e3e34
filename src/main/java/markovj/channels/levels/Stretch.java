package markovj.channels.levels;

import java.util.Arrays;
import markovj.hmm.Evidence;

/** A stretch of one sweep as evidence for a model's states. */
final class Stretch implements Evidence {
    /** A sample six standard deviations from every level is an artefact: it costs this much, and says nothing. */
    private static final double WILD_NATS = 18;

    /** A state this far behind the best is ruled out, which saves most of the work among many channels. */
    private static final double HOPELESS_NATS = 25;

    /** A state with a memory cannot be reached from everywhere, so it is never ruled out, but only this far behind. */
    private static final double REMOTE_NATS = 45;

    /** The current above the baseline. */
    final double[] x;

    /** The same, less what earlier samples predict of it. */
    private final double[] innovations;

    private final int[] historyOf;
    private final boolean remembers;

    /** By history, a log-density is peak - curvature (innovation - mean) squared. */
    private final double[] means;

    private final double[] curvatures;
    private final double[] peaks;
    private final double[] densities;

    /** The log-density of an artefact. */
    private final double wild;

    /** That of a sample between two levels, which is even over a step's reach. */
    private final double transit;

    private final double reach;
    private final double lowest;
    private final double highest;

    Stretch(Trace trace, LevelModel model, int from, int to) {
        Response response = model.response;
        x = new double[to - from];
        Arrays.setAll(x, t -> trace.values[from + t] - model.baseline[from + t]);
        innovations = x.clone();
        for (int t = 0; t < x.length; t++) {
            for (int lag = 1; lag <= response.feedback.length; lag++) {
                innovations[t] -= t < lag ? Double.NaN : response.feedback[lag - 1] * x[t - lag];
            }
        }
        historyOf = model.space.historyOf;
        remembers = model.space.memory > 1;
        int[][] histories = model.space.histories;
        means = Arrays.stream(histories).mapToDouble(response::mean).toArray();
        curvatures = Arrays.stream(histories)
                .mapToDouble(history -> 0.5 / response.variance(history))
                .toArray();
        peaks = Arrays.stream(curvatures).map(c -> 0.5 * Math.log(c / Math.PI)).toArray();
        densities = new double[histories.length];
        wild = peaks[0] - WILD_NATS;
        reach = Math.abs(response.step());
        transit = response.transit > 0 ? Math.log(response.transit / reach) : Double.NEGATIVE_INFINITY;
        lowest = Arrays.stream(means).min().orElseThrow();
        highest = Arrays.stream(means).max().orElseThrow();
        Arrays.setAll(peaks, history -> peaks[history] + Math.log1p(-response.transit));
    }

    @Override
    public int steps() {
        return x.length;
    }

    @Override
    public void logLikelihoods(int step, double[] into) {
        double value = innovations[step];
        if (Double.isNaN(value)) {
            Arrays.fill(into, 0);
            return;
        }
        double best = Double.NEGATIVE_INFINITY;
        for (int history = 0; history < densities.length; history++) {
            double density = normal(value, history);
            density = density < transit && isBetween(value, history) ? transit : density;
            densities[history] = density;
            best = density > best ? density : best;
        }
        if (best < wild) {
            Arrays.fill(into, wild);
            return;
        }
        double least = best - (remembers ? REMOTE_NATS : HOPELESS_NATS);
        double behind = remembers ? least : Double.NEGATIVE_INFINITY;
        for (int state = 0; state < into.length; state++) {
            double density = densities[historyOf[state]];
            into[state] = density < least ? behind : density;
        }
    }

    boolean isObserved(int step) {
        return !Double.isNaN(innovations[step]);
    }

    /** Whether a history takes the sample to be on its way between two levels. */
    boolean isInTransit(int step, int history) {
        return normal(innovations[step], history) < transit && isBetween(innovations[step], history);
    }

    /** Whether a history explains the sample by its noise. */
    boolean explains(int step, int history) {
        return normal(innovations[step], history) >= wild;
    }

    private double normal(double value, int history) {
        double error = value - means[history];
        return peaks[history] - curvatures[history] * error * error;
    }

    private boolean isBetween(double value, int history) {
        return value > lowest && value < highest && Math.abs(value - means[history]) < reach;
    }
}
