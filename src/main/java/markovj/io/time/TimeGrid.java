package markovj.io.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;

/** Finds the even grid on which time stamps lie, allowing for rounding, jitter, lost samples and pauses. */
public final class TimeGrid {
    /** A longer gap begins a new sweep: a model has forgotten its state by then, and NaN would only fill memory. */
    private static final int MAX_FILLED = 100;

    /** With more gaps than this among the steps, the stamps are events and not samples. */
    private static final double MAX_GAP_SHARE = 0.2;

    /** How far from the grid, in steps, a stamp may lie unremarked. At half a step it belongs to another sample. */
    private static final double JITTER = 0.25;

    /** Steps this near the median, as a share of it, are rounded or jittered ones. A lost sample doubles a step. */
    private static final double NEAR_MEDIAN = 0.6;

    private static final int STEPS_FOR_MEDIAN = 10_001;
    private static final long NEW_SWEEP = 0;

    private final Stamps stamps;
    private double typicalStep;
    private long gaps;
    private long firstGap = -1;

    /**
     * A time for each stored sample.
     *
     * @param beginsSweep whether the file says that a sweep begins at an index
     * @param place names an index for a message, with its file
     */
    public record Stamps(
            long count, LongToDoubleFunction seconds, LongPredicate beginsSweep, LongFunction<String> place) {}

    private TimeGrid(Stamps stamps) {
        this.stamps = stamps;
    }

    /**
     * Lays out the only sweep of a signal by its stamps, and gives it their rate.
     *
     * @param rateIsGiven whether the user has set a rate, and so has said that uneven stamps do not count
     */
    public static Signal apply(Signal stored, Stamps stamps, boolean rateIsGiven, Progress progress) {
        try {
            return new TimeGrid(stamps).fit(stored, progress);
        } catch (UnevenStamps uneven) {
            InputException.require(
                    rateIsGiven,
                    "%s Correct or resample the data, or set the option rate to take the samples as evenly spaced.",
                    String.valueOf(uneven.getMessage()));
            progress.warn(uneven.getMessage() + " The times are ignored, since the option rate is set.");
            return inSweeps(stored, stamps.beginsSweep());
        }
    }

    /** Cuts the only sweep of a signal that has no times into sweeps. */
    public static Signal inSweeps(Signal stored, LongPredicate beginsSweep) {
        Timeline timeline = new Timeline();
        long count = stored.totalSamples();
        long from = 0;
        for (long i = 1; i <= count; i++) {
            if (i == count || beginsSweep.test(i)) {
                timeline.beginSweep(0);
                timeline.append(0, from, i - from);
                from = i;
            }
        }
        return timeline.arrange(stored);
    }

    /**
     * The usual step between stamps, judged from the first ones, or NaN if none rises. It is the mean of the steps near
     * the median, which rounded stamps do not bias as they do the median itself.
     */
    public static double typicalStep(DoubleStream steps) {
        double[] rising =
                steps.limit(STEPS_FOR_MEDIAN).filter(step -> step > 0).sorted().toArray();
        double median = rising.length == 0 ? Double.NaN : rising[(rising.length - 1) / 2];
        return Arrays.stream(rising)
                .filter(step -> step > (1 - NEAR_MEDIAN) * median && step < (1 + NEAR_MEDIAN) * median)
                .average()
                .orElse(Double.NaN);
    }

    private Signal fit(Signal stored, Progress progress) {
        typicalStep = typicalStep(LongStream.range(1, stamps.count())
                .filter(i -> !stamps.beginsSweep().test(i))
                .mapToDouble(i -> at(i) - at(i - 1)));
        Timeline timeline = new Timeline();
        double step = layOut(timeline);
        Signal arranged = timeline.arrange(stored);
        if (gaps > Math.max(1, MAX_GAP_SHARE * (double) stamps.count())) {
            throw uneven(firstGap);
        }
        if (Double.isNaN(step)) {
            return arranged;
        }
        double deviation = largestDeviation(step);
        if (gaps > 0) {
            progress.warn(String.format(
                    Locale.ROOT,
                    "%s (%d such in all.) Up to %d lost samples are read as missing; a longer gap, or a return to the"
                            + " start, begins a new sweep.",
                    jump(firstGap),
                    gaps,
                    MAX_FILLED));
        }
        if (deviation > JITTER * step) {
            progress.warn(String.format(
                    Locale.ROOT,
                    "%s: from here on the times are read as even, though some are %.2g s off, at a step of %.6g s.",
                    stamps.place().apply(0),
                    deviation,
                    step));
        }
        long longest = arranged.sweeps().stream()
                .mapToLong(Signal.Sweep::samples)
                .max()
                .orElseThrow();
        double doubt = 2 * (deviation + Math.ulp(Math.max(Math.abs(at(0)), Math.abs(at(stamps.count() - 1)))));
        return arranged.withRate(simplestRate(step, doubt / (step * (double) (longest - 1))));
    }

    /** Returns the step over all sweeps, or NaN if none has two samples. */
    private double layOut(Timeline timeline) {
        double seconds = 0;
        long steps = 0;
        long sweepStart = 0;
        long runStart = 0;
        long missing = 0;
        timeline.beginSweep(at(0));
        for (long i = 1; i <= stamps.count(); i++) {
            long advance = i == stamps.count() ? NEW_SWEEP : advance(i, sweepStart);
            steps += advance;
            if (advance == 1) {
                continue;
            }
            timeline.append(missing, runStart, i - runStart);
            runStart = i;
            missing = Math.max(0, advance - 1);
            if (advance == NEW_SWEEP) {
                seconds += at(i - 1) - at(sweepStart);
                sweepStart = i;
            }
            if (i < stamps.count() && advance == NEW_SWEEP) {
                timeline.beginSweep(at(i));
            }
            if (i < stamps.count() && !stamps.beginsSweep().test(i)) {
                firstGap = gaps++ == 0 ? i : firstGap;
            }
        }
        return seconds / (double) steps;
    }

    /** The steps from the previous stamp to this one, or {@link #NEW_SWEEP}. */
    private long advance(long i, long sweepStart) {
        if (stamps.beginsSweep().test(i)) {
            return NEW_SWEEP;
        }
        double steps = (at(i) - at(i - 1)) / typicalStep;
        if (steps > 0.5 && steps < 1.5) {
            return 1;
        }
        if (steps >= 1.5) {
            boolean onGrid = Math.abs(steps - Math.rint(steps)) <= JITTER;
            return onGrid && steps < MAX_FILLED + 1.5 ? Math.round(steps) : NEW_SWEEP;
        }
        if (steps < -0.5 && Math.abs(at(i) - at(sweepStart)) < typicalStep / 2) {
            return NEW_SWEEP;
        }
        throw uneven(i);
    }

    private double largestDeviation(double step) {
        double largest = 0;
        long sweepStart = 0;
        double start = at(0);
        long sample = 0;
        for (long i = 1; i < stamps.count(); i++) {
            long advance = advance(i, sweepStart);
            sample += advance;
            if (advance == NEW_SWEEP) {
                sweepStart = i;
                start = at(i);
                sample = 0;
            }
            largest = Math.max(largest, Math.abs(at(i) - start - (double) sample * step));
            if (largest > step / 2) {
                throw new UnevenStamps(String.format(
                        Locale.ROOT,
                        "%s: the sampling is uneven. At %s s it is over half a step away from its mean step of %.6g s.",
                        stamps.place().apply(i),
                        at(i),
                        step));
            }
        }
        return largest;
    }

    /** The rate, or the rate of the step, with the fewest digits that the stamps cannot tell from the measured one. */
    private static double simplestRate(double step, double relativeDoubt) {
        for (int digits = 1; digits <= 15 && Double.isFinite(1 / step + step); digits++) {
            MathContext rounding = new MathContext(digits);
            double[] rates = {
                new BigDecimal(1 / step, rounding).doubleValue(),
                BigDecimal.ONE
                        .divide(new BigDecimal(step, rounding), MathContext.DECIMAL128)
                        .doubleValue()
            };
            for (double rate : rates) {
                if (Math.abs(rate * step - 1) <= relativeDoubt) {
                    return rate;
                }
            }
        }
        return 1 / step;
    }

    private double at(long i) {
        double seconds = stamps.seconds().applyAsDouble(i);
        if (!Double.isFinite(seconds)) {
            throw new UnevenStamps(stamps.place().apply(i) + ": the time is missing or not finite.");
        }
        return seconds;
    }

    private UnevenStamps uneven(long i) {
        return new UnevenStamps(jump(i) + " A signal needs times that rise in even steps.");
    }

    private String jump(long i) {
        String usual = Double.isNaN(typicalStep)
                ? ""
                : String.format(Locale.ROOT, ", but its usual step is %.6g s", typicalStep);
        return stamps.place().apply(i) + ": the time goes from " + at(i - 1) + " to " + at(i) + " s" + usual + ".";
    }

    /** The stamps lie on no grid. */
    private static final class UnevenStamps extends RuntimeException {
        private static final long serialVersionUID = 1L;

        UnevenStamps(String message) {
            super(message);
        }
    }
}
