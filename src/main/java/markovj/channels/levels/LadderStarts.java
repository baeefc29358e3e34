package markovj.channels.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import markovj.dsp.Quantiles;
import markovj.dsp.Scalars;

/**
 * First guesses at a ladder of a given step. Each has a rung on the commonest current, and a baseline of one of three
 * shapes: flat; the trace's own trend, which suits fast gating; or the one that keeps the rungs on the data.
 */
final class LadderStarts {
    /** The share of samples that a first guess may leave beyond each end. */
    private static final double TAIL = 0.0005;

    /** Noise reaches about this many standard deviations past an end rung. */
    private static final double TAIL_DEVIATIONS = 2.5;

    /** Rungs this many standard deviations apart are distinct, and draw the samples to them. */
    private static final double SHARP = 4.5;

    /** Narrower rungs would miss the data when the step is a little wrong. */
    private static final double SHARPEST = 10;

    private static final int HISTOGRAM_BINS = 400;

    /** The trend is stiffer than the baseline, so that it follows less of the gating. */
    private static final double TREND_STIFFNESS = 4;

    private final Trainer trainer;
    private final double noise;
    private final int maxChannels;
    private final List<Shape> fixedShapes = new ArrayList<>();

    /** A baseline's shape, and how the trace is spread about it. */
    private final class Shape {
        private final double[] curve;
        private final double low;
        private final double high;
        private final double mode;

        Shape(double[] curve) {
            this.curve = curve;
            double[] rest = trainer.trace.minus(curve).values;
            low = Quantiles.of(rest, TAIL);
            high = Quantiles.of(rest, 1 - TAIL);
            mode = mode(rest, low, high);
        }

        LevelModel ladder(double step, double deviation) {
            int below = (int) Math.max(0, Math.round((mode - low - TAIL_DEVIATIONS * deviation) / step));
            int above = (int) Math.max(0, Math.round((high - mode - TAIL_DEVIATIONS * deviation) / step));
            int channels = Scalars.clamp(below + above, 1, maxChannels);
            int lowest = (int) Math.round(channels * (mode - low) / (high - low + Double.MIN_NORMAL));
            lowest = below + above == channels ? below : lowest;
            double[][] gating = LevelModel.twoStates(LevelModel.MOVE_PROBABILITY, LevelModel.MOVE_PROBABILITY);
            double[] baseline = LevelModel.shifted(curve, mode - lowest * step);
            return LevelModel.ladder(
                    channels, gating, step, Math.pow(Math.max(deviation, step / SHARPEST), 2), baseline);
        }
    }

    LadderStarts(Trainer trainer, double noise, int maxChannels) {
        this.trainer = trainer;
        this.noise = noise;
        this.maxChannels = maxChannels;
        Trace trace = trainer.trace;
        fixedShapes.add(new Shape(new double[trace.length()]));
        if (Double.isFinite(trainer.driftSeconds)) {
            Trace joined = new Trace(trace.values, new int[] {0, trace.length()}, trace.rate);
            fixedShapes.add(
                    new Shape(new Baseline(joined, TREND_STIFFNESS * trainer.driftSeconds).through(trace.values)));
        }
    }

    List<LevelModel> of(double step) {
        List<Shape> shapes = new ArrayList<>(fixedShapes);
        if (Double.isFinite(trainer.driftSeconds)) {
            shapes.add(new Shape(tracked(step)));
        }
        List<LevelModel> ladders = new ArrayList<>();
        shapes.forEach(shape -> ladders.add(shape.ladder(step, Math.min(noise, step / SHARP))));
        // Fast gating passes for noise, so the sharp ladders doubt its estimate. These believe it.
        if (noise > 1.5 * step / SHARP && noise < 1.5 * step) {
            fixedShapes.forEach(shape -> ladders.add(shape.ladder(step, noise)));
        }
        return ladders;
    }

    /** The current modulo the step does not depend on the level, so its unwrapped mean phase is the baseline. */
    private double[] tracked(double step) {
        double[] values = trainer.trace.values;
        double perCurrent = 2 * Math.PI / step;
        int block = (int) Math.max(32, Math.min(values.length, trainer.driftSeconds * trainer.trace.rate / 4));
        double[] phases = new double[values.length];
        double phase = 0;
        for (int first = 0; first < values.length; first += block) {
            int end = Math.min(values.length, first + block);
            double sine = 0;
            double cosine = 0;
            for (int t = first; t < end; t++) {
                if (!Double.isNaN(values[t])) {
                    sine += Math.sin(perCurrent * values[t] - phase);
                    cosine += Math.cos(perCurrent * values[t] - phase);
                }
            }
            phase += Math.atan2(sine, cosine);
            Arrays.fill(phases, first, end, phase / perCurrent);
        }
        return new Baseline(trainer.trace, trainer.driftSeconds).through(phases);
    }

    /** The peak of a histogram, smoothed over a part of the noise. */
    private double mode(double[] values, double low, double high) {
        double width = (high - low) / HISTOGRAM_BINS + Double.MIN_NORMAL;
        int[] counts = new int[HISTOGRAM_BINS + 1];
        for (double value : values) {
            if (value >= low && value <= high) {
                counts[(int) ((value - low) / width)]++;
            }
        }
        int reach = (int) Math.min(HISTOGRAM_BINS / 10.0, 0.25 * noise / width) + 1;
        int best = 0;
        long most = 0;
        for (int bin = 0; bin < counts.length; bin++) {
            long sum = 0;
            for (int near = Math.max(0, bin - reach); near <= Math.min(HISTOGRAM_BINS, bin + reach); near++) {
                sum += (long) counts[near] * (reach + 1 - Math.abs(near - bin));
            }
            best = sum > most ? bin : best;
            most = Math.max(most, sum);
        }
        return low + (best + 0.5) * width;
    }
}
