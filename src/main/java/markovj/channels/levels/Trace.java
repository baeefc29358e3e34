package markovj.channels.levels;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.dsp.Quantiles;

/** Sweeps laid end to end, with NaN for a sample that is missing or left out. Nobody changes the arrays. */
public final class Trace {
    /** A low quantile of the differences between samples is little moved by gating. */
    private static final double QUIET_SHARE = 0.3;

    /** That quantile of |x - y| for two standard normal samples. */
    private static final double QUIET_DIFFERENCE = 0.545;

    /** Differences that grow by less than this when their lag doubles are between nearly independent samples. */
    private static final double PLATEAU = 1.15;

    /** Gating alone makes them grow by less than this. There, growth that has stopped slowing is the gating's. */
    private static final double SMOOTH = 1.45;

    private static final double SLOWING = 0.03;

    private static final int MAX_DIFFERENCES = 50_000;
    private static final int MAX_CORRELATION = 64;

    final double[] values;
    final double rate;

    /** The first sample of each sweep, and then the length. */
    final int[] starts;

    public Trace(double[] values, int[] starts, double rate) {
        this.values = values;
        this.starts = starts;
        this.rate = rate;
    }

    int length() {
        return values.length;
    }

    int sweeps() {
        return starts.length - 1;
    }

    Trace minus(double[] other) {
        double[] rest = new double[values.length];
        Arrays.setAll(rest, i -> values[i] - other[i]);
        return with(rest);
    }

    Trace slice(int from, int to) {
        int[] inside = IntStream.concat(
                        IntStream.of(from, to), Arrays.stream(starts).filter(start -> start > from && start < to))
                .map(start -> start - from)
                .sorted()
                .toArray();
        return new Trace(Arrays.copyOfRange(values, from, to), inside, rate);
    }

    /** The first of every so many samples. */
    Trace thinned(int factor) {
        return reduced(factor, 1);
    }

    /** The mean of every so many samples. */
    Trace averaged(int factor) {
        return reduced(factor, factor);
    }

    /** Other values at the same samples. */
    Trace with(double[] others) {
        return new Trace(others, starts, rate);
    }

    private Trace reduced(int factor, int averaged) {
        int[] fewer = new int[starts.length];
        for (int sweep = 0; sweep < sweeps(); sweep++) {
            fewer[sweep + 1] = fewer[sweep] + (starts[sweep + 1] - starts[sweep] + factor - 1) / factor;
        }
        double[] means = new double[fewer[sweeps()]];
        for (int sweep = 0, next = 0; sweep < sweeps(); sweep++) {
            for (int first = starts[sweep]; first < starts[sweep + 1]; first += factor, next++) {
                int count = Math.min(averaged, starts[sweep + 1] - first);
                for (int i = first; i < first + count; i++) {
                    means[next] += values[i] / count;
                }
            }
        }
        return new Trace(means, fewer, rate / factor);
    }

    /** For each sample, its place in a trace thinned or averaged by the factor, less a delay within its sweep. */
    int[] places(int factor, int delay) {
        int[] places = new int[length()];
        for (int sweep = 0, first = 0; sweep < sweeps(); sweep++) {
            for (int i = starts[sweep]; i < starts[sweep + 1]; i++) {
                places[i] = first + Math.max(0, (i - starts[sweep]) / factor - delay);
            }
            first += (starts[sweep + 1] - starts[sweep] + factor - 1) / factor;
        }
        return places;
    }

    /** Brings values of a trace thinned or averaged by the factor back to this one's samples. */
    double[] expand(double[] reduced, int factor) {
        return Arrays.stream(places(factor, 0))
                .mapToDouble(place -> reduced[place])
                .toArray();
    }

    /** The standard deviation of the noise, judged by samples this far apart. Fast gating inflates it. */
    double noise(int lag) {
        int pairs = length() - lag;
        int stride = pairs / MAX_DIFFERENCES + 1;
        double[] differences = IntStream.iterate(0, i -> i < pairs, i -> i + stride)
                .mapToDouble(i -> Math.abs(values[i + lag] - values[i]))
                .toArray();
        return Quantiles.of(differences, QUIET_SHARE) / QUIET_DIFFERENCE;
    }

    /** The lag, up to a hundredth of the length, at which the noise has forgotten itself. */
    int correlationLength() {
        int lag = 1;
        for (double growth = growth(1); lag < Math.min(MAX_CORRELATION, length() / 100) && growth > PLATEAU; ) {
            int next = lag + 1 + lag / 4;
            double later = growth(next);
            if (growth < SMOOTH && later > growth - SLOWING) {
                break;
            }
            lag = next;
            growth = later;
        }
        return lag;
    }

    /** Whether neighbouring samples are so alike that only a filter explains it. */
    boolean isSmooth() {
        return growth(1) > SMOOTH;
    }

    private double growth(int lag) {
        return noise(2 * lag) / noise(lag);
    }

    /** The correlation of samples this far apart, about a mean of zero. */
    double correlation(int lag) {
        double products = 0;
        double squares = Double.MIN_NORMAL;
        for (int i = lag; i < length(); i++) {
            double product = values[i] * values[i - lag];
            if (!Double.isNaN(product)) {
                products += product;
                squares += values[i] * values[i];
            }
        }
        return products / squares;
    }
}
