package markovj.sorting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import markovj.data.InputException;
import markovj.sorting.SimulatedRecording.Spike;
import markovj.sorting.simulation.FiringPattern;
import markovj.sorting.simulation.Interference;
import markovj.sorting.simulation.Noise;
import markovj.sorting.simulation.SpikeShape;

/**
 * An immutable plan for an extracellular recording whose spikes are known.
 *
 * <pre>{@code
 * SimulatedRecording tetrode = RecordingSimulation.DEFAULTS.withChannels(4).withUnits(5).withSeed(2).simulate();
 * }</pre>
 */
public final class RecordingSimulation {
    public static final RecordingSimulation DEFAULTS = new RecordingSimulation(new Settings());

    /** No unit fires twice within this time. */
    public static final double REFRACTORY_SECONDS = 0.003;

    private static final double DAY = 86_400;
    private static final double LARGEST = 1e6;
    private static final double MOST_SPIKES = 5e6;

    private final Settings plan;

    private RecordingSimulation(Settings plan) {
        this.plan = plan;
    }

    /** The duration; 10 by default. */
    public RecordingSimulation withSeconds(double value) {
        InputException.require(value > 0 && value <= DAY, "The duration must be above 0 and at most a day.");
        return changed(copy -> copy.seconds = value);
    }

    /** Samples in a second; 20,000 by default. */
    public RecordingSimulation withRate(double value) {
        InputException.require(value >= 4000 && value <= 1e6, "The sampling rate must be from 4000 Hz to 1 MHz.");
        return changed(copy -> copy.rate = value);
    }

    /** 1 by default. */
    public RecordingSimulation withChannels(int value) {
        InputException.require(value >= 1 && value <= 64, "There can be 1 to 64 channels.");
        return changed(copy -> copy.channels = value);
    }

    /** The neurons; 3 by default, and 0 for noise alone. */
    public RecordingSimulation withUnits(int value) {
        InputException.require(value >= 0 && value <= 100, "There can be 0 to 100 units.");
        return changed(copy -> copy.units = value);
    }

    /** The trough of unit 0 over the noise's standard deviation; 8 by default. Later units are larger. */
    public RecordingSimulation withSnr(double value) {
        InputException.require(value > 0 && value <= LARGEST, "The SNR must be above 0 and at most a million.");
        return changed(copy -> copy.snr = value);
    }

    /** The last unit's trough over the first one's; 2 by default. */
    public RecordingSimulation withSizeRatio(double value) {
        InputException.require(value >= 1 && value <= 100, "The size ratio must be from 1 to 100.");
        return changed(copy -> copy.sizeRatio = value);
    }

    /** Each unit's mean spikes a second, a burst counting as one; 10 by default. */
    public RecordingSimulation withFiringRate(double value) {
        InputException.require(value > 0 && value <= 200, "The firing rate must be above 0 and at most 200 Hz.");
        return changed(copy -> copy.firingRate = value);
    }

    /** The share by which the firing rates swing up and down, as a sine of 1 Hz; 0 by default. */
    public RecordingSimulation withModulation(double value) {
        InputException.require(value >= 0 && value <= 1, "The modulation must be from 0 to 1.");
        return changed(copy -> copy.modulation = value);
    }

    /** The noise's correlation time; 0.1 by default. With 0 it is white, and independent between channels. */
    public RecordingSimulation withNoiseMillis(double value) {
        InputException.require(value >= 0 && value <= 10, "The noise's correlation time must be from 0 to 10 ms.");
        return changed(copy -> copy.noiseMillis = value);
    }

    /** The probability that a spike is followed within 3 to 6 ms by a smaller and wider one; 0 by default. */
    public RecordingSimulation withBursts(double value) {
        InputException.require(value >= 0 && value <= 0.9, "The probability of a burst must be from 0 to 0.9.");
        return changed(copy -> copy.bursts = value);
    }

    /** The share by which spikes grow on some channels, and shrink on others, from start to end; 0 by default. */
    public RecordingSimulation withDrift(double value) {
        InputException.require(value >= 0 && value <= 1, "The drift must be from 0 to 1.");
        return changed(copy -> copy.drift = value);
    }

    /** The field potential's standard deviation over the noise's; 0 by default. */
    public RecordingSimulation withField(double value) {
        InputException.require(value >= 0 && value <= LARGEST, "The field potential must be from 0 to a million.");
        return changed(copy -> copy.field = value);
    }

    /** The amplitude of 50 Hz hum over the noise's standard deviation; 0 by default. It has odd harmonics. */
    public RecordingSimulation withHum(double value) {
        InputException.require(value >= 0 && value <= LARGEST, "The hum must be from 0 to a million.");
        return changed(copy -> copy.hum = value);
    }

    /** The number of artefacts, each 40 ms long and 20 times the noise; 0 by default. */
    public RecordingSimulation withArtefacts(int value) {
        InputException.require(value >= 0 && value <= 10_000, "There can be 0 to 10000 artefacts.");
        return changed(copy -> copy.artefacts = value);
    }

    /** The source of every random draw; 1 by default. */
    public RecordingSimulation withSeed(long value) {
        return changed(copy -> copy.seed = value);
    }

    /** Draws the spikes. The samples are computed when they are read. */
    public SimulatedRecording simulate() {
        long samples = Math.round(plan.seconds * plan.rate);
        InputException.require(samples >= 2, "A duration of %s s holds fewer than two samples.", plan.seconds);
        InputException.require(
                plan.seconds * plan.units * plan.firingRate / (1 - plan.bursts) <= MOST_SPIKES,
                "That is more than %.0f spikes. Simulate a shorter time or fewer units.",
                MOST_SPIKES);
        SplittableRandom random = new SplittableRandom(plan.seed);
        Noise noise = new Noise(plan.channels, plan.noiseMillis * plan.rate / 1000, random.split());
        SplittableRandom outside = random.split();
        double latest = Math.max(Double.MIN_NORMAL, plan.seconds - Interference.ARTEFACT_SECONDS);
        double[] starts = outside.doubles(plan.artefacts, 0, latest).sorted().toArray();
        Interference interference = new Interference(plan.rate, plan.field, plan.hum, starts, outside);

        FiringPattern firing = new FiringPattern(plan.firingRate, plan.modulation, plan.bursts);
        List<SimulatedRecording.Neuron> neurons = new ArrayList<>();
        List<Spike> spikes = new ArrayList<>();
        for (int unit = 0; unit < plan.units; unit++) {
            double size = plan.snr * Math.pow(plan.sizeRatio, unit / Math.max(1.0, plan.units - 1));
            neurons.add(new SimulatedRecording.Neuron(new SpikeShape(unit, plan.channels, random.split()), size));
            spikes.addAll(firing.draw(unit, plan.seconds, random.split()));
        }
        spikes.sort(Comparator.comparingDouble(Spike::seconds));
        return new SimulatedRecording(
                new SimulatedRecording.Rig(samples, plan.rate, plan.channels, plan.drift, noise, interference),
                neurons,
                spikes,
                starts);
    }

    private RecordingSimulation changed(Consumer<Settings> change) {
        Settings copy = plan.copy();
        change.accept(copy);
        return new RecordingSimulation(copy);
    }

    /** The defaults. A copy is changed only before a simulation holds it. */
    private static final class Settings implements Cloneable {
        double seconds = 10;
        double rate = 20_000;
        int channels = 1;
        int units = 3;
        double snr = 8;
        double sizeRatio = 2;
        double firingRate = 10;
        double modulation = 0;
        double noiseMillis = 0.1;
        double bursts = 0;
        double drift = 0;
        double field = 0;
        double hum = 0;
        int artefacts = 0;
        long seed = 1;

        Settings copy() {
            try {
                return (Settings) clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }
}
