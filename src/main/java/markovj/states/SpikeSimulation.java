package markovj.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.SpikeTrains;
import markovj.data.TrialLabels;
import markovj.dsp.Matrices;
import markovj.dsp.Vectors;
import markovj.states.SimulatedSpikes.Stay;
import markovj.states.glm.AttentiveNeuron;
import org.apache.commons.math3.special.Gamma;

/**
 * Spike trains with known states, drawn in continuous time.
 *
 * @param states of the Poisson and renewal models; for {@link Kind#STIMULI}, the number of stimuli
 * @param trials empty for one, or for 25 of each stimulus
 * @param seconds of each trial; empty for 300, or for 1 with stimuli
 * @param rateHz the mean over units and states; for up and down states, the mean when up
 * @param dwellSeconds the mean stay in a state; stimuli and the GLM-HMM have their own
 */
public record SpikeSimulation(
        Kind kind,
        int units,
        int states,
        OptionalInt trials,
        OptionalDouble seconds,
        double rateHz,
        double dwellSeconds,
        long seed) {
    private static final double MOST_EVENTS = 3e7;
    private static final int TRIALS_PER_STIMULUS = 25;
    private static final double RECORDING_SECONDS = 300;

    /** The standard deviations of log rate between states or units, and of a stimulus's effect on it. */
    private static final double RATE_SPREAD = 0.8;

    private static final double TUNING_SPREAD = 0.35;

    /** Weibull shapes of the intervals, from bursty to regular. */
    private static final double LEAST_SHAPE = 0.8;

    private static final double MOST_SHAPE = 3;

    /** The down state's rates as a share of the up state's, and the lognormal sigma of both durations. */
    private static final double DOWN_SHARE = 0.1;

    private static final double DURATION_SPREAD = 0.35;

    /** The models that can be simulated. */
    public enum Kind {
        /** Poisson neurons, and exponential dwells. */
        POISSON,
        /** Weibull intervals, whose shape and mean change with the state. */
        RENEWAL,
        /** Two states in turn, with lognormal durations. */
        UP_DOWN,
        /** Labelled trials: rest, and then two states of the stimulus's own, at times that vary. */
        STIMULI,
        /** One neuron that attends to a white-noise stimulus or ignores it. It takes only the duration. */
        GLM_HMM
    }

    public SpikeSimulation {
        InputException.require(
                units > 0 && states > 0 && trials.orElse(1) > 0, "There must be a unit, a state and a trial.");
        InputException.require(
                seconds.orElse(1) > 0 && rateHz > 0 && dwellSeconds > 0,
                "The duration, the rate and the dwell must be above 0.");
    }

    public SimulatedSpikes run(Progress progress) {
        boolean stimuli = kind == Kind.STIMULI;
        double duration = seconds.orElse(stimuli ? 1 : RECORDING_SECONDS);
        int count = trials.orElse(stimuli ? TRIALS_PER_STIMULUS * states : 1);
        Progress.Stage stage = progress.begin("Simulating", count);
        if (kind == Kind.GLM_HMM) {
            return attentive(duration);
        }
        InputException.require(
                (double) count * units * (1 + duration * (rateHz + 1 / dwellSeconds)) <= MOST_EVENTS,
                "That would be over %.0f spikes and dwells. Ask for fewer units, trials or seconds, or a lower rate.",
                MOST_EVENTS);
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rates = rates(random);
        double[][] shapes = Matrices.of(
                rates.length,
                units,
                (state, unit) -> kind == Kind.RENEWAL ? random.nextDouble(LEAST_SHAPE, MOST_SHAPE) : 1);
        List<Stay> stays = new ArrayList<>();
        Map<String, String> labels = new LinkedHashMap<>();
        double[][][] times = new double[count][units][];
        for (int trial = 0; trial < count; trial++) {
            List<Stay> path = stimuli ? response(trial, duration, random) : path(trial, duration, random);
            Arrays.setAll(times[trial], unit -> fire(path, unit, rates, shapes, random));
            stays.addAll(path);
            labels.put(Integer.toString(trial), "stimulus " + (trial % states + 1));
            stage.advance(1);
        }
        return new SimulatedSpikes(
                SpikeTrains.of(numbers(count), numbers(units), times).between(0, duration),
                stays,
                rates,
                stimuli ? Optional.of(new TrialLabels(labels)) : Optional.empty(),
                Optional.empty());
    }

    /** Indexed {@code [state][unit]}. Except for stimuli, the states rise in activity, as Find States numbers them. */
    private double[][] rates(SplittableRandom random) {
        double[][] drawn = Matrices.of(states, units, (state, unit) -> lognormal(rateHz, RATE_SPREAD, random));
        double[] base = drawn[0];
        Arrays.sort(drawn, Comparator.comparingDouble(Vectors::sum));
        return switch (kind) {
            case UP_DOWN -> Matrices.of(2, units, (state, unit) -> base[unit] * (state == 0 ? DOWN_SHARE : 1));
            case STIMULI ->
                Matrices.of(
                        1 + 2 * states,
                        units,
                        (state, unit) -> lognormal(base[unit], state == 0 ? 0 : TUNING_SPREAD, random));
            default -> drawn;
        };
    }

    private List<Stay> path(int trial, double duration, SplittableRandom random) {
        int count = kind == Kind.UP_DOWN ? 2 : states;
        List<Stay> path = new ArrayList<>();
        int state = random.nextInt(count);
        for (double start = 0; start < duration; state = (state + 1 + random.nextInt(Math.max(1, count - 1))) % count) {
            double dwell = kind == Kind.UP_DOWN
                    ? lognormal(dwellSeconds, DURATION_SPREAD, random)
                    : dwellSeconds * random.nextExponential();
            double end = count == 1 ? duration : Math.min(duration, start + dwell);
            path.add(new Stay(trial, state, start, end));
            start = end;
        }
        return path;
    }

    /** The response begins in the trial's second tenth or third, and changes in its sixth or seventh. */
    private List<Stay> response(int trial, double duration, SplittableRandom random) {
        double onset = duration * random.nextDouble(0.1, 0.3);
        double change = duration * random.nextDouble(0.5, 0.7);
        int first = 1 + 2 * (trial % states);
        return List.of(
                new Stay(trial, 0, 0, onset),
                new Stay(trial, first, onset, change),
                new Stay(trial, first + 1, change, duration));
    }

    /** A spike comes when the Weibull hazard, (age / scale)^shape once integrated, has used up an exponential draw. */
    private static double[] fire(
            List<Stay> path, int unit, double[][] rates, double[][] shapes, SplittableRandom random) {
        DoubleStream.Builder spikes = DoubleStream.builder();
        double last = 0;
        for (Stay stay : path) {
            double shape = shapes[stay.state()][unit];
            double scale = 1 / (rates[stay.state()][unit] * Gamma.gamma(1 + 1 / shape));
            double spent = Math.pow((stay.startSeconds() - last) / scale, shape);
            double next = last + scale * Math.pow(spent + random.nextExponential(), 1 / shape);
            while (next < stay.endSeconds()) {
                spikes.add(next);
                last = next;
                next += scale * Math.pow(random.nextExponential(), 1 / shape);
            }
        }
        return spikes.build().toArray();
    }

    private SimulatedSpikes attentive(double duration) {
        AttentiveNeuron neuron = AttentiveNeuron.simulate(duration, seed);
        double[] switches = neuron.switchTimes();
        List<Stay> stays = IntStream.rangeClosed(0, switches.length)
                .mapToObj(i -> new Stay(
                        0, i % 2, i == 0 ? 0 : switches[i - 1], i == switches.length ? neuron.seconds() : switches[i]))
                .toList();
        return new SimulatedSpikes(
                neuron.spikes(), stays, new double[0][], Optional.empty(), Optional.of(neuron.stimulus()));
    }

    private static double lognormal(double mean, double sigma, SplittableRandom random) {
        return mean * Math.exp(sigma * random.nextGaussian() - sigma * sigma / 2);
    }

    private static List<String> numbers(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }
}
