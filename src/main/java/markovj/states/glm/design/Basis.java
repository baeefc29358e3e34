package markovj.states.glm.design;

import java.util.List;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.states.GlmOptions;
import markovj.states.spikes.Trial;
import org.jspecify.annotations.Nullable;

/**
 * What every filter sees, in this order: a constant, the lags of each input, and a trace of past spikes for each decay.
 *
 * @param decaySeconds a spike adds 1 to each trace, which then decays with this time constant
 */
public record Basis(
        boolean continuous,
        double binSeconds,
        double lagSeconds,
        int firstLag,
        int lags,
        List<Input> inputs,
        List<Double> decaySeconds) {

    /** The widest of these in which a typical interval still spans {@link #BINS_PER_INTERVAL} is the default bin. */
    private static final List<Double> BINS = List.of(0.001, 0.002, 0.005, 0.01);

    private static final int BINS_PER_INTERVAL = 10;

    /** The default traces run from a refractory period, or a bin if that is longer, to slow adaptation. */
    private static final double REFRACTORY_SECONDS = 0.002;

    private static final List<Double> DECAY_LADDER = List.of(1.0, 3.0, 10.0, 50.0);

    /** A channel of the stimulus, with what brings it to a mean of 0 and a standard deviation of 1. */
    public record Input(String name, double mean, double spread) {
        public Input {
            if (name.isEmpty() || !Double.isFinite(mean + spread) || spread <= 0) {
                throw new IllegalArgumentException("An input needs a name, a mean and a positive spread");
            }
        }
    }

    public Basis {
        inputs = List.copyOf(inputs);
        decaySeconds = List.copyOf(decaySeconds);
        if (!(binSeconds > 0 && lagSeconds > 0) || firstLag < 0 || lags < 1) {
            throw new IllegalArgumentException("The bin and the lags must be positive");
        }
        if (!decaySeconds.stream().allMatch(decay -> decay > 0)) {
            throw new IllegalArgumentException("A decay must be positive");
        }
    }

    /** The basis that the options ask for, with what they leave open taken from the data. */
    public static Basis of(GlmOptions options, List<Trial> trials, @Nullable Signal stimulus) {
        double bin = options.binSeconds().orElseGet(() -> binFor(trials));
        double lag = options.lagSeconds().orElse(stimulus == null ? bin : Math.max(bin, 1 / stimulus.requireRate()));
        InputException.require(
                stimulus == null || options.continuous() || lag >= bin,
                "The lag, %s s, is shorter than the bin, %s s. Lengthen the lag or shorten the bin.",
                lag,
                bin);
        List<Double> decays = options.historySeconds()
                .orElse(DECAY_LADDER.stream()
                        .map(factor -> factor * Math.max(REFRACTORY_SECONDS, bin))
                        .toList());
        int lags = options.lastLag() - options.firstLag() + 1;
        Basis blind = new Basis(options.continuous(), bin, lag, options.firstLag(), lags, List.of(), decays);
        return stimulus == null
                ? blind
                : new Basis(
                        options.continuous(),
                        bin,
                        lag,
                        options.firstLag(),
                        lags,
                        Frames.inputs(stimulus, trials, blind),
                        decays);
    }

    /** The number of weights in a filter. */
    public int width() {
        return historyColumn(decaySeconds.size());
    }

    /** The place in a filter of a lag, which is counted from the first. */
    public int stimulusColumn(int input, int lag) {
        return 1 + input * lags + lag;
    }

    public int historyColumn(int trace) {
        return stimulusColumn(inputs.size(), trace);
    }

    /** The frames that are kept before each step. Switching filters leave their mark beyond the filters' own span. */
    public int reach() {
        return 2 * (firstLag + lags);
    }

    private static double binFor(List<Trial> trials) {
        double[] intervals = trials.stream()
                .flatMapToDouble(trial -> trial.intervals(0))
                .sorted()
                .toArray();
        double median = intervals.length == 0 ? Double.POSITIVE_INFINITY : intervals[intervals.length / 2];
        return BINS.stream()
                .mapToDouble(Double::doubleValue)
                .filter(bin -> bin * BINS_PER_INTERVAL <= median)
                .max()
                .orElse(BINS.get(0));
    }
}
