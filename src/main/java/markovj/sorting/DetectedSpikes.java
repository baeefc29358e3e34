package markovj.sorting;

import java.util.List;
import java.util.Optional;
import markovj.data.Figure;
import markovj.data.Table;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.sorting.detection.DetectionReport;
import markovj.sorting.detection.Detector;
import markovj.sorting.voltage.Voltage;

/** What a {@link SpikeDetection} finds. */
public final class DetectedSpikes {
    private final Voltage voltage;
    private final List<Spike> spikes;
    private final Optional<Detector> detector;
    private final double refractorySeconds;

    /**
     * One spike. Sweeps, samples and channels count from 0.
     *
     * @param probability that there is a spike within half a refractory period of the sample
     * @param channel on which it stands highest above the noise
     * @param amplitude its filtered peak there, with its sign, in the recording's unit
     * @param snr the length of its features, in deviations of the noise
     */
    public record Spike(int sweep, long sample, double probability, int channel, double amplitude, double snr) {}

    DetectedSpikes(Voltage voltage, List<Spike> spikes, Optional<Detector> detector, double refractorySeconds) {
        this.voltage = voltage;
        this.spikes = List.copyOf(spikes);
        this.detector = detector;
        this.refractorySeconds = refractorySeconds;
    }

    /** In order of sweep and time. */
    public List<Spike> spikes() {
        return spikes;
    }

    public double rateHz() {
        return spikes.size() * voltage.rate() / (double) voltage.signal().totalSamples();
    }

    /** As given or chosen. Every interval is longer. */
    public double refractorySeconds() {
        return refractorySeconds;
    }

    /** How many features describe a waveform; 0 if the recording is noise. */
    public int features() {
        return detector.map(Detector::features).orElse(0);
    }

    /** Why the fit stopped; empty if the recording is noise. */
    public Optional<Outcome> outcome() {
        return detector.map(Detector::outcome);
    }

    /** A row for each spike, with sweeps and channels counted from 1. */
    public Table toTable() {
        return Table.ofRows(spikes.size())
                .withIntegers("sweep", row -> spikes.get(row).sweep() + 1L)
                .withNumbers(
                        "time_s",
                        row -> voltage.signal()
                                .seconds(
                                        spikes.get(row).sweep(), spikes.get(row).sample()))
                .withNumbers("probability", row -> spikes.get(row).probability())
                .withIntegers("channel", row -> spikes.get(row).channel() + 1L)
                .withNumbers("amplitude", row -> spikes.get(row).amplitude())
                .withNumbers("snr", row -> spikes.get(row).snr());
    }

    /** Reads the recording, which must still be open. */
    public Figure toFigure() {
        return new DetectionReport(voltage, spikes, refractorySeconds).toFigure();
    }
}
