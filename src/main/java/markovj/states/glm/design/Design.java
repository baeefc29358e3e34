package markovj.states.glm.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.dsp.Vectors;
import markovj.states.spikes.Trial;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * One unit's spikes as steps within which every rate is constant, with the matrix X of what the filters see in each.
 * The lags of the stimulus are not stored, and are multiplied once for a frame however many steps it has.
 */
public final class Design {
    /** Less of the stimulus than this is worth a warning. */
    private static final double FULL_COVERAGE = 0.99;

    /** More steps than this would not fit in memory, and suggest times in the wrong unit. */
    private static final double MAX_STEPS = 50_000_000;

    private final Basis basis;
    private final List<String> trialNames;
    private final List<Stretch> trials;
    private final double[] starts;
    private final double[] lengths;
    private final int[] counts;
    private final int[] frames;

    /** Indexed {@code [trace][step]}. */
    private final double[][] history;

    /** Indexed {@code [input][frame]}, with one trial's frames after another's. */
    private final double[][] stimulus;

    Design(Basis basis, List<Trial> recorded, List<Frames> shown, double pace) {
        this.basis = basis;
        trialNames = recorded.stream().map(Trial::name).toList();
        Timeline timeline = new Timeline(basis, pace);
        List<Stretch> stretches = new ArrayList<>();
        for (int trial = 0; trial < recorded.size(); trial++) {
            int first = trial == 0 ? 0 : stretches.get(trial - 1).end();
            stretches.add(new Stretch(first, timeline.add(recorded.get(trial), shown.get(trial))));
        }
        trials = List.copyOf(stretches);
        starts = timeline.starts.build().toArray();
        lengths = timeline.lengths.build().toArray();
        counts = timeline.counts.build().toArray();
        frames = timeline.frames.build().toArray();
        history =
                timeline.history.stream().map(trace -> trace.build().toArray()).toArray(double[][]::new);
        stimulus = new double[basis.inputs().size()][];
        Arrays.setAll(
                stimulus,
                input -> shown.stream()
                        .flatMapToDouble(trial -> Arrays.stream(
                                trial.standardized(input, basis.inputs().get(input))))
                        .toArray());
    }

    /** Takes trials of one unit, and a stimulus with a channel for each of the basis's inputs. */
    public static Design of(Basis basis, List<Trial> trials, @Nullable Signal stimulus, Progress progress) {
        double seconds = trials.stream().mapToDouble(Trial::seconds).sum();
        InputException.require(seconds > 0, "The spikes span no time. Set the options start and end.");
        double step = basis.continuous() ? Timeline.LONGEST_SECONDS : basis.binSeconds();
        InputException.require(
                seconds / step <= MAX_STEPS,
                "%.4g s is too long for steps of %s s. Check that the times are in seconds, widen the bin, or set the"
                        + " options start and end.",
                seconds,
                step);
        List<Frames> shown = Frames.of(stimulus, trials, basis);
        double coverage = Frames.coverage(shown);
        InputException.require(
                coverage > 0,
                "The stimulus has no values from %s s to %s s, when the spikes were recorded. Put both on one clock.",
                trials.get(0).startSeconds(),
                trials.get(0).endSeconds());
        if (coverage < FULL_COVERAGE) {
            progress.warn("The stimulus covers only " + (int) (100 * coverage) + "% of the recording. Elsewhere it is"
                    + " taken to stay at its mean; the options start and end can leave that time out.");
        }
        return new Design(basis, trials, shown, Timeline.PACE);
    }

    public Basis basis() {
        return basis;
    }

    /** A stretch for each trial. */
    public List<Stretch> trials() {
        return trials;
    }

    public String trialName(int trial) {
        return trialNames.get(trial);
    }

    /** When a step begins, in seconds on its trial's clock. */
    public double start(int step) {
        return starts[step];
    }

    /** In seconds. A spike in continuous time is a step of no length. */
    public double length(int step) {
        return lengths[step];
    }

    /** The spikes in a step. */
    public int count(int step) {
        return counts[step];
    }

    /** The frame of the stimulus that a step lies in, counted through all the trials. */
    public int frame(int step) {
        return frames[step];
    }

    /** An input in a frame, in standard deviations. */
    public double stimulus(int input, int frame) {
        return stimulus[input][frame];
    }

    /** The highest value of each trace of past spikes. */
    public double[] highestTraces() {
        return Arrays.stream(history).mapToDouble(Vectors::max).toArray();
    }

    public int steps() {
        return counts.length;
    }

    public long spikes() {
        return spikes(trials);
    }

    public long spikes(List<Stretch> stretches) {
        return stepsOf(stretches).mapToLong(step -> counts[step]).sum();
    }

    public double seconds(List<Stretch> stretches) {
        return stepsOf(stretches).mapToDouble(step -> lengths[step]).sum();
    }

    /** The mean rate, with half a spike if there is none, so that any spike remains possible. */
    public double rateHz(List<Stretch> stretches) {
        return Math.max(0.5, (double) spikes(stretches)) / Math.max(basis.binSeconds(), seconds(stretches));
    }

    /** The log-likelihood of a constant rate, without {@link #countingTerm}. */
    public double logLikelihoodAt(double rateHz, List<Stretch> stretches) {
        return (double) spikes(stretches) * Math.log(rateHz) - rateHz * seconds(stretches);
    }

    /** The part of the log-likelihood that no weight changes: log(bin^y / y!) for each count y. */
    public double countingTerm() {
        return basis.continuous()
                ? 0
                : Arrays.stream(counts)
                        .filter(count -> count > 0)
                        .mapToDouble(count -> count * Math.log(basis.binSeconds()) - Gamma.logGamma(count + 1))
                        .sum();
    }

    /** X w: a filter's output at each step of a stretch. */
    public double[] output(Stretch stretch, double[] filter) {
        int first = stretch.first();
        int firstFrame = frames[first];
        double[] ofFrames = stimulusOutput(stretch, filter);
        double[] output = new double[stretch.steps()];
        for (int i = 0; i < output.length; i++) {
            output[i] = ofFrames[frames[first + i] - firstFrame];
        }
        for (int trace = 0; trace < history.length; trace++) {
            addScaled(output, filter[basis.historyColumn(trace)], history[trace], first);
        }
        return output;
    }

    /** The part of the output that the constant and the stimulus make, for each frame from the stretch's first. */
    public double[] stimulusOutput(Stretch stretch, double[] filter) {
        double[] output = new double[framesIn(stretch)];
        Arrays.fill(output, filter[0]);
        for (int column = 1; column < basis.historyColumn(0); column++) {
            addScaled(output, filter[column], inputOf(column), offsetOf(column, stretch));
        }
        return output;
    }

    /** X' v, for a value at each step of a stretch. */
    public double[] project(Stretch stretch, double[] values) {
        double[] sums = new double[basis.width()];
        double[] ofFrames = byFrame(stretch, values);
        sums[0] = Vectors.sum(ofFrames);
        for (int column = 1; column < basis.historyColumn(0); column++) {
            sums[column] = dot(ofFrames, inputOf(column), offsetOf(column, stretch));
        }
        for (int trace = 0; trace < history.length; trace++) {
            sums[basis.historyColumn(trace)] = dot(values, history[trace], stretch.first());
        }
        return sums;
    }

    /** X' diag(v) X. */
    public double[][] gram(Stretch stretch, double[] values) {
        double[][] gram = new double[basis.width()][basis.width()];
        gram[0][0] = Vectors.sum(values);
        double[] ofFrames = byFrame(stretch, values);
        for (int row = 1; row < basis.historyColumn(0); row++) {
            double[] weighted = product(ofFrames, inputOf(row), offsetOf(row, stretch));
            gram[row][0] = dot(ofFrames, inputOf(row), offsetOf(row, stretch));
            for (int column = 1; column <= row; column++) {
                gram[row][column] = dot(weighted, inputOf(column), offsetOf(column, stretch));
            }
        }
        for (int trace = 0; trace < history.length; trace++) {
            gram[basis.historyColumn(trace)] = project(stretch, product(values, history[trace], stretch.first()));
        }
        for (int row = 0; row < gram.length; row++) {
            for (int column = 0; column < row; column++) {
                gram[column][row] = gram[row][column];
            }
        }
        return gram;
    }

    private static IntStream stepsOf(List<Stretch> stretches) {
        return stretches.stream().flatMapToInt(stretch -> IntStream.range(stretch.first(), stretch.end()));
    }

    private int framesIn(Stretch stretch) {
        return frames[stretch.end() - 1] - frames[stretch.first()] + 1;
    }

    private double[] inputOf(int column) {
        return stimulus[(column - 1) / basis.lags()];
    }

    private int offsetOf(int column, Stretch stretch) {
        return frames[stretch.first()] - basis.firstLag() - (column - 1) % basis.lags();
    }

    private double[] byFrame(Stretch stretch, double[] values) {
        int first = stretch.first();
        int firstFrame = frames[first];
        double[] sums = new double[framesIn(stretch)];
        for (int i = 0; i < values.length; i++) {
            sums[frames[first + i] - firstFrame] += values[i];
        }
        return sums;
    }

    private static void addScaled(double[] sum, double factor, double[] column, int offset) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * column[offset + i];
        }
    }

    private static double[] product(double[] values, double[] column, int offset) {
        double[] product = new double[values.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = values[i] * column[offset + i];
        }
        return product;
    }

    /** Taking the terms in pairs halves the additions that must wait for one another. */
    private static double dot(double[] values, double[] column, int offset) {
        double sum = values.length % 2 == 0 ? 0 : values[0] * column[offset];
        for (int i = values.length % 2; i < values.length; i += 2) {
            sum += values[i] * column[offset + i] + values[i + 1] * column[offset + i + 1];
        }
        return sum;
    }
}
