package markovj.channels.noise;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import markovj.dsp.Vectors;
import org.apache.commons.math3.stat.StatUtils;

/** A record's mean and autocovariance in consecutive blocks, so that each block can be left out in turn. */
public final class Blocks {
    /** Enough for a jackknife to give errors to a sixth. */
    public static final int COUNT = 20;

    private final double centre;
    private final double[] sums = new double[COUNT];
    private final double[][] products;
    private final double[][] pairs;

    /** The mean and the autocovariance of some of the blocks. Nobody changes the array. */
    public static final class Estimate {
        public final double mean;
        public final double[] covariance;

        private Estimate(double mean, double[] covariance) {
            this.mean = mean;
            this.covariance = covariance;
        }
    }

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
            sums[block] += Vectors.sum(piece);
            Vectors.add(products[block], Covariances.products(piece, lags));
            Vectors.add(pairs[block], Covariances.products(present, lags));
        }
    }

    public Estimate whole() {
        return of(block -> true);
    }

    public List<Estimate> withoutEach() {
        return IntStream.range(0, COUNT)
                .mapToObj(without -> of(block -> block != without))
                .toList();
    }

    /** The standard error of a quantity, from its value without each block. */
    public static <T> double error(List<T> withoutEach, ToDoubleFunction<T> quantity) {
        double[] values = withoutEach.stream().mapToDouble(quantity).toArray();
        return Math.sqrt((COUNT - 1) * StatUtils.populationVariance(values));
    }

    private Estimate of(IntPredicate isKept) {
        double sum = 0;
        double[] covariance = new double[products[0].length];
        double[] counts = new double[covariance.length];
        for (int block : IntStream.range(0, COUNT).filter(isKept).toArray()) {
            sum += sums[block];
            Vectors.add(covariance, products[block]);
            Vectors.add(counts, pairs[block]);
        }
        double offset = sum / Math.max(1, counts[0]);
        Arrays.setAll(covariance, lag -> covariance[lag] / Math.max(1, counts[lag]) - offset * offset);
        return new Estimate(centre + offset, covariance);
    }
}
