package markovj.channels.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** A record's mean and autocovariance in consecutive blocks, so that each block can be left out in turn. */
public final class Blocks {
    /** Enough for a jackknife to give errors to a sixth. */
    public static final int COUNT = 20;

    private final double centre;
    private final double[] sums = new double[COUNT];
    private final double[][] products;
    private final double[][] pairs;

    /** Takes sweeps end to end, with NaN for what is missing, and the first sample of each followed by the length. */
    public Blocks(double[] values, int[] starts, int lags) {
        centre = Arrays.stream(values).filter(Double::isFinite).average().orElseThrow();
        products = new double[COUNT][lags];
        pairs = new double[COUNT][lags];
        int length = (values.length + COUNT - 1) / COUNT;
        int[] cuts = IntStream.concat(
                        Arrays.stream(starts), IntStream.iterate(0, t -> t < values.length, t -> t + length))
                .sorted()
                .distinct()
                .toArray();
        for (int i = 0; i + 1 < cuts.length; i++) {
            double[] piece = Arrays.copyOfRange(values, cuts[i], cuts[i + 1]);
            double[] present = Arrays.stream(piece)
                    .map(value -> Double.isNaN(value) ? 0 : 1)
                    .toArray();
            Arrays.setAll(piece, t -> Double.isNaN(piece[t]) ? 0 : piece[t] - centre);
            int block = cuts[i] / length;
            sums[block] += Arrays.stream(piece).sum();
            products[block] = MathArrays.ebeAdd(products[block], Covariances.products(piece, lags));
            pairs[block] = MathArrays.ebeAdd(pairs[block], Covariances.products(present, lags));
        }
    }

    /** The mean without one block, or of all if that is -1. */
    public double mean(int without) {
        return centre + offset(without);
    }

    /** The same for the autocovariance. */
    public double[] covariance(int without) {
        double[] covariance = new double[products[0].length];
        double offset = offset(without);
        Arrays.setAll(
                covariance,
                lag -> total(products, lag, without) / Math.max(1, total(pairs, lag, without)) - offset * offset);
        return covariance;
    }

    /** The standard error of a figure, from its value without each block. */
    public static double error(double[] withoutEach) {
        double mean = Arrays.stream(withoutEach).average().orElseThrow();
        double squares = Arrays.stream(withoutEach)
                .map(value -> Math.pow(value - mean, 2))
                .sum();
        return Math.sqrt(squares * (COUNT - 1) / COUNT);
    }

    private double offset(int without) {
        return (Arrays.stream(sums).sum() - (without < 0 ? 0 : sums[without])) / Math.max(1, total(pairs, 0, without));
    }

    private static double total(double[][] byBlock, int lag, int without) {
        double total = 0;
        for (int block = 0; block < COUNT; block++) {
            total += block == without ? 0 : byBlock[block][lag];
        }
        return total;
    }
}
