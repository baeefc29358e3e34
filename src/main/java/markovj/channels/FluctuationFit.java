package markovj.channels;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.channels.FluctuationAnalysis.ChannelType;
import markovj.channels.FluctuationAnalysis.Statistic;
import markovj.channels.noise.Bands;
import markovj.channels.noise.Blocks;
import markovj.channels.noise.Blocks.Estimate;
import markovj.channels.noise.Covariances;
import markovj.channels.noise.NonNegative;
import markovj.dsp.Scalars;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;

/**
 * The weighted least squares behind {@link Fluctuations}. Its targets are the bands of the record's spectrum or
 * autocovariance, and its mean where that is matched. Its unknowns are N i squared for each type, and the noise's
 * variance.
 */
final class FluctuationFit {
    /** No target is trusted beyond this share of itself, since the filter is only known roughly. */
    private static final double MODEL_ERROR = 0.003;

    /** The fewest bins of the spectrum that are matched, however low the cut-off. */
    private static final int LEAST_BINS = 4;

    final Bands bands;
    final Solution whole;
    final List<Solution> withoutEachBlock;

    private final FluctuationAnalysis options;
    private final List<ChannelType> types;
    private final double rate;

    /** Of a channel of each type, and then of the noise, for a weight of 1. */
    private final List<double[]> covariances;

    /** The standard error of each target. */
    private final double[] errors;

    /** A row for each target, in its standard errors, and a column for each unknown. */
    private final RealMatrix design;

    /** The unknowns that best explain the record, or a part of it. */
    final class Solution {
        final Estimate seen;
        private final double[] weights;

        private Solution(Estimate seen) {
            this.seen = seen;
            weights = NonNegative.solve(design, standardized(targets(seen)));
        }

        double channels(int type) {
            return weights[type] / Scalars.square(unitaryCurrent(type));
        }

        /** Where it is not given, it is N i squared over N i. */
        double unitaryCurrent(int type) {
            return options.unitaryCurrents().isEmpty()
                    ? weights[type] * types.get(type).mean() / (seen.mean - options.baseline())
                    : options.unitaryCurrents().get(type);
        }

        double noiseVariance() {
            return weights[types.size()];
        }

        double[] fittedCovariance() {
            return MatrixUtils.createRealMatrix(covariances.toArray(double[][]::new))
                    .preMultiply(weights);
        }

        double misfit() {
            double distance = MathArrays.distance(standardized(targets(seen)).toArray(), design.operate(weights));
            return Scalars.square(distance) / errors.length;
        }
    }

    FluctuationFit(FluctuationAnalysis options, Current current, List<ChannelType> types, int lags) {
        this.options = options;
        this.types = types;
        rate = current.rate;
        bands = new Bands(lags);
        covariances = Stream.concat(
                        types.stream().map(type -> type.covariance(lags, rate, options.filterHz())),
                        Stream.of(Covariances.ofNoise(lags, rate, options.filterHz())))
                .toList();
        Blocks blocks = new Blocks(current.values, current.starts, lags);
        Estimate all = blocks.whole();
        List<Estimate> parts = blocks.withoutEach();
        errors = errors(targets(all), parts.stream().map(this::targets).toList());
        if (options.statistic() == Statistic.SPECTRUM) {
            evenErrors(targets(all));
        }
        design = design();
        whole = new Solution(all);
        withoutEachBlock = parts.stream().map(Solution::new).toList();
    }

    private static double[] errors(double[] targets, List<double[]> withoutEach) {
        return IntStream.range(0, targets.length)
                .mapToDouble(row -> Math.hypot(Blocks.error(withoutEach, part -> part[row]), MODEL_ERROR * targets[row])
                        + Double.MIN_NORMAL)
                .toArray();
    }

    /** A power that is low by chance has a low error too, and would pull the fit down. A first fit evens that out. */
    private void evenErrors(double[] targets) {
        RealMatrix columns = design();
        RealVector seen = standardized(targets);
        double[] fitted = columns.operate(NonNegative.solve(columns, seen));
        for (int row = 0; row < errors.length; row++) {
            double ratio = fitted[row] / seen.getEntry(row);
            errors[row] *= ratio > 0 ? Scalars.clamp(ratio, 0.5, 2) : 1;
        }
    }

    private RealMatrix design() {
        RealMatrix columns = MatrixUtils.createRealMatrix(errors.length, covariances.size());
        for (int column = 0; column < covariances.size(); column++) {
            double mean = column < options.unitaryCurrents().size()
                    ? types.get(column).mean() / options.unitaryCurrents().get(column)
                    : 0;
            columns.setColumnVector(column, standardized(targets(covariances.get(column), mean)));
        }
        return columns;
    }

    private RealVector standardized(double[] targets) {
        return MatrixUtils.createRealVector(MathArrays.ebeDivide(targets, errors));
    }

    private double[] targets(Estimate seen) {
        return targets(seen.covariance, seen.mean - options.baseline());
    }

    /** Far above the filter's cut-off the spectrum is the filter's, and is left out. */
    private double[] targets(double[] covariance, double mean) {
        boolean spectral = options.statistic() == Statistic.SPECTRUM;
        double[] pooled = bands.pooled(spectral ? Covariances.spectrum(covariance, rate) : covariance);
        int kept = spectral && options.filterHz() > 0
                ? bands.below(Math.max(LEAST_BINS, options.filterHz() * 2 * covariance.length / rate))
                : pooled.length;
        boolean withMean = !options.unitaryCurrents().isEmpty() && !Double.isNaN(options.baseline());
        return IntStream.range(0, withMean ? kept + 1 : kept)
                .mapToDouble(row -> row < kept ? pooled[row] : mean)
                .toArray();
    }
}
