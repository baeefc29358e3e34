package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.sorting.RecordingSimulation;
import markovj.sorting.SimulatedRecording;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes a recording to try the spike-sorting commands on. */
@Plugin(
        type = Command.class,
        name = "simulate-recording",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Samples>Simulate Recording...",
        description = "Makes an extracellular recording, with its true spikes and templates.")
public final class SimulateRecording extends AnalysisCommand {

    @Parameter(
            label = "Duration (s)",
            min = "0",
            max = "86400",
            description = "The samples are computed as they are saved, so hours fit in memory")
    private double duration = 10;

    @Parameter(label = "Sampling rate (Hz)", min = "4000", max = "1000000", description = "Samples in a second")
    private int rate = 20_000;

    @Parameter(label = "Channels", min = "1", max = "64", description = "2 for a stereotrode, 4 for a tetrode")
    private int channels = 1;

    @Parameter(label = "Units", min = "0", max = "100", description = "The neurons; 0 gives noise alone")
    private int units = 3;

    @Parameter(label = "SNR", min = "0", description = "The smallest unit's trough over the noise's standard deviation")
    private double snr = 8;

    @Parameter(
            label = "Size ratio",
            min = "1",
            max = "100",
            description = "The largest unit's trough over the smallest's")
    private double sizeRatio = 2;

    @Parameter(label = "Firing rate (Hz)", min = "0", max = "200", description = "Of each unit; a burst counts once")
    private double firingRate = 10;

    @Parameter(
            label = "Modulation",
            min = "0",
            max = "1",
            description = "The share by which the rates swing, once a second")
    private double modulation;

    @Parameter(
            label = "Noise correlation (s)",
            min = "0",
            max = "0.01",
            description = "0 gives white noise, independent between channels")
    private double noiseCorrelation = 0.0001;

    @Parameter(
            label = "Burst probability",
            min = "0",
            max = "0.9",
            description = "That a smaller, wider spike follows within 3 to 6 ms")
    private double bursts;

    @Parameter(
            label = "Drift",
            min = "0",
            max = "1",
            description = "The share by which spikes grow or shrink over the recording")
    private double drift;

    @Parameter(label = "Field potential", min = "0", description = "Its standard deviation over the noise's")
    private double field;

    @Parameter(
            label = "Mains hum",
            min = "0",
            description = "The amplitude at 50 Hz over the noise's standard deviation")
    private double hum;

    @Parameter(label = "Artefacts", min = "0", max = "10000", description = "How many; each lasts 40 ms")
    private int artefacts;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Recording", description = "The voltage in microvolts, with noise of 10")
    private Signal recording;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "True spikes",
            description = "The time of each trough, its unit and its size")
    private Table trueSpikes;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "True templates", description = "Each unit's spike on each channel")
    private Table trueTemplates;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "True artefacts",
            description = "The start and end of each, if there are any")
    private @Nullable Table trueArtefacts;

    @Override
    public void run() {
        progress().begin("Simulating the spikes", 1);
        SimulatedRecording simulated = RecordingSimulation.DEFAULTS
                .withSeconds(duration)
                .withRate(rate)
                .withChannels(channels)
                .withUnits(units)
                .withSnr(snr)
                .withSizeRatio(sizeRatio)
                .withFiringRate(firingRate)
                .withModulation(modulation)
                .withNoiseMillis(1000 * noiseCorrelation)
                .withBursts(bursts)
                .withDrift(drift)
                .withField(field)
                .withHum(hum)
                .withArtefacts(artefacts)
                .withSeed(seed())
                .simulate();

        recording = simulated.signal();
        trueSpikes = simulated.spikeTable();
        trueTemplates = simulated.templateTable();
        trueArtefacts = artefacts > 0 ? simulated.artefactTable() : null;
        summarize("samples", recording.totalSamples());
        summarize("spikes", simulated.spikes().size());
        summarize("noise_uv", SimulatedRecording.NOISE_MICROVOLTS);
        report(simulated.toFigure());
    }
}
