package markovj.channels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import markovj.channels.kinetics.Clamp;
import markovj.channels.noise.Amplifier;
import markovj.data.Figure;
import markovj.data.InputException;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Protocol;
import markovj.dsp.Vectors;
import markovj.hmm.continuous.Generator;
import markovj.hmm.continuous.JumpProcess;

/**
 * Simulates a patch of identical, independent channels, event by event.
 *
 * @param conditions of which the concentration and the voltage are used
 * @param firstState in which each channel begins each sweep; empty for equilibrium at the holding voltage
 */
public record ChannelSimulation(
        Mechanism mechanism,
        Conditions conditions,
        String firstState,
        int channels,
        int sweeps,
        double sweepSeconds,
        long seed) {

    private static final double MAX_SAMPLES = 1e8;
    private static final double MAX_EVENTS = 1e9;

    /** The dwells of more channels than this are not kept. */
    private static final int MAX_LISTED = 20;

    /** The noise is drawn this many times in a sample before it is filtered. */
    private static final int NOISE_DRAWS = 4;

    /**
     * How the current is recorded.
     *
     * @param stepPicoamps the current of a channel at the mechanism's highest level; lower ones are in proportion
     * @param noisePicoamps its standard deviation after the filter
     * @param filterHz the cut-off of a four-pole Bessel filter, or 0 for none
     */
    public record Rig(double rateHz, double stepPicoamps, double noisePicoamps, double filterHz) {
        public Rig {
            InputException.require(
                    rateHz > 0 && noisePicoamps >= 0 && filterHz >= 0,
                    "The sampling rate must be above zero, and the noise and the cut-off cannot be below.");
        }
    }

    /**
     * A simulated record.
     *
     * @param open the sum of the channels' levels at each sample, before the filter
     * @param dwells of that sum, in continuous time; empty for more than 20 channels
     */
    public record Simulated(Signal current, Signal open, Optional<DwellList> dwells) {
        private static final int DETAIL = 2000;

        public Figure toFigure() {
            double[] first = current.read(0)[0];
            double[] truth = open.read(0)[0];
            double interval = 1 / current.requireRate();
            int shown = Math.min(first.length, DETAIL);
            return Figure.titled("Simulate Channels")
                    .withRow(Plot.of("The first sweep", "Time (s)", "Current (pA)")
                            .withLine("", Series.sampled(first.length, 0, interval, t -> first[t])))
                    .withRow(Plot.of("Its start", "Time (s)", "Current (pA)")
                            .withLine("", Series.sampled(shown, 0, interval, t -> first[t])))
                    .withRow(Plot.of("The truth", "Time (s)", "Open channels")
                            .withLine("", Series.sampled(shown, 0, interval, t -> truth[t])));
        }
    }

    /** Takes a change of the summed level. The level at the start comes as changes at time 0. */
    private interface Listener {
        void changed(double seconds, int levels);
    }

    private record Change(double seconds, int levels) {}

    public ChannelSimulation {
        mechanism.requireConnected();
        conditions.requireFor(mechanism, "the simulation");
        InputException.require(
                channels > 0 && sweeps > 0 && sweepSeconds > 0, "A simulation needs a channel, a sweep and some time.");
    }

    /** The true dwells alone, which are those of {@link #record}. */
    public DwellList dwells(Progress progress) {
        DwellList.Builder dwells = new DwellList.Builder();
        Gates gates = new Gates(this, progress);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            List<Change> changes = new ArrayList<>();
            gates.sweep((seconds, levels) -> changes.add(new Change(seconds, levels)));
            addSweep(changes, dwells);
        }
        return dwells.build();
    }

    public Simulated record(Rig rig, Progress progress) {
        double length = Math.rint(sweepSeconds * rig.rateHz());
        InputException.require(
                length >= 2 && length * sweeps <= MAX_SAMPLES, "A simulation has from 2 to %.0f samples.", MAX_SAMPLES);
        Gates gates = new Gates(this, progress);
        SplittableRandom hiss = new SplittableRandom(seed).split();
        double perLevel = rig.stepPicoamps() / mechanism.highestLevel();
        boolean listed = channels <= MAX_LISTED;
        DwellList.Builder dwells = new DwellList.Builder();
        List<double[][]> currents = new ArrayList<>();
        List<double[][]> truths = new ArrayList<>();
        for (int sweep = 0; sweep < sweeps; sweep++) {
            Amplifier filtered = new Amplifier((int) length, rig.rateHz(), rig.filterHz());
            Amplifier truth = new Amplifier((int) length, rig.rateHz(), 0);
            List<Change> changes = new ArrayList<>();
            gates.sweep((seconds, levels) -> {
                if (listed) {
                    changes.add(new Change(seconds, levels));
                }
                truth.step(seconds, levels);
                if (seconds == 0) {
                    filtered.hold(levels * perLevel);
                } else {
                    filtered.step(seconds, levels * perLevel);
                }
            });
            double[] current = filtered.samples();
            Vectors.add(current, noise(current.length, rig, hiss));
            currents.add(new double[][] {current});
            truths.add(new double[][] {truth.samples()});
            addSweep(changes, dwells);
        }
        return new Simulated(
                Signal.of(List.of(new Signal.Channel("current", "pA")), currents)
                        .withRate(rig.rateHz()),
                Signal.of(List.of(new Signal.Channel("open", "")), truths).withRate(rig.rateHz()),
                listed ? Optional.of(dwells.build()) : Optional.empty());
    }

    /** Adds the dwells that a sweep's changes make, which come channel by channel and are sorted here. */
    private void addSweep(List<Change> changes, DwellList.Builder dwells) {
        changes.sort(Comparator.comparingDouble(Change::seconds));
        double since = 0;
        int level = 0;
        for (Change change : changes) {
            dwells.add(level, change.seconds() - since);
            since = change.seconds();
            level += change.levels();
        }
        dwells.add(level, sweepSeconds - since).endSweep();
    }

    private static double[] noise(int samples, Rig rig, SplittableRandom random) {
        Amplifier amplifier = new Amplifier(samples, rig.rateHz(), rig.filterHz());
        double last = 0;
        for (long draw = 0; draw < (long) samples * NOISE_DRAWS; draw++) {
            double next = random.nextGaussian();
            amplifier.step((double) draw / NOISE_DRAWS / rig.rateHz(), next - last);
            last = next;
        }
        double[] noise = amplifier.samples();
        double size = Math.sqrt(
                Arrays.stream(noise).map(value -> value * value).average().orElseThrow());
        return Arrays.stream(noise)
                .map(value -> value * rig.noisePicoamps() / size)
                .toArray();
    }

    /** The channels, one sweep after another. */
    private static final class Gates {
        private final ChannelSimulation plan;
        private final List<Protocol.Epoch> epochs;
        private final List<Generator> generators;
        private final double[] first;
        private final SplittableRandom random;
        private final Progress.Stage stage;

        Gates(ChannelSimulation plan, Progress progress) {
            this.plan = plan;
            Clamp clamp = Clamp.of(plan.conditions).startingIn(plan.firstState, plan.mechanism);
            epochs = clamp.voltage().epochs();
            generators = epochs.stream()
                    .map(epoch -> new Generator(plan.mechanism.ratesAt(clamp.concentrationMolar(), epoch.millivolts())))
                    .toList();
            double jumps =
                    generators.stream().mapToDouble(Gates::jumpsPerSecond).max().orElseThrow();
            InputException.require(
                    jumps * plan.sweepSeconds * plan.sweeps * plan.channels < MAX_EVENTS,
                    "That is more than %.0f events. Simulate less, and check that the concentration is molar.",
                    MAX_EVENTS);
            first = clamp.start(generators.get(0));
            random = new SplittableRandom(plan.seed);
            stage = progress.begin("Simulating the channels", (long) plan.sweeps * plan.channels);
        }

        void sweep(Listener listener) {
            Mechanism mechanism = plan.mechanism;
            for (int channel = 0; channel < plan.channels; channel++) {
                JumpProcess process = new JumpProcess(first, random);
                listener.changed(0, mechanism.level(process.state()));
                for (int epoch = 0; epoch < epochs.size(); epoch++) {
                    double end = Math.min(plan.sweepSeconds, epochs.get(epoch).endSeconds());
                    process.runUntil(end, generators.get(epoch), (seconds, from, to) -> {
                        if (mechanism.level(to) != mechanism.level(from)) {
                            listener.changed(seconds, mechanism.level(to) - mechanism.level(from));
                        }
                    });
                }
                stage.advance(1);
            }
        }

        private static double jumpsPerSecond(Generator generator) {
            double[] shares = generator.equilibrium();
            return IntStream.range(0, shares.length)
                    .mapToDouble(state -> -shares[state] * generator.rate(state, state))
                    .sum();
        }
    }
}
