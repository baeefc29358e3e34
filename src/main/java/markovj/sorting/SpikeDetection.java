package markovj.sorting;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.sorting.detection.Detector;
import markovj.sorting.detection.Span;
import markovj.sorting.detection.Survey;
import markovj.sorting.voltage.Voltage;

/**
 * Finds spikes without a threshold, by a hidden Markov model of one neuron with a refractory period.
 *
 * @param refractorySeconds every interval between the spikes found is longer than this. If empty it is 1.5 ms, or more
 *     for spikes so slow that their phases would be counted one by one.
 */
public record SpikeDetection(OptionalDouble refractorySeconds) {
    public static final SpikeDetection DEFAULTS = new SpikeDetection(OptionalDouble.empty());

    private static final double USUAL_SECONDS = 0.0015;

    public SpikeDetection {
        double seconds = refractorySeconds.orElse(USUAL_SECONDS);
        InputException.require(
                seconds >= 0.0005 && seconds <= 0.02,
                "The refractory period must be from 0.0005 to 0.02 s, not %s.",
                seconds);
    }

    public DetectedSpikes detect(Signal recording, Progress progress) {
        Voltage voltage = Voltage.of(recording, progress);
        Survey survey = Survey.of(voltage, progress);
        double seconds = refractorySeconds.orElseGet(() -> {
            Span lasting = survey.lasting();
            return Math.max(USUAL_SECONDS, Math.max(lasting.before(), lasting.after()) / voltage.rate());
        });
        // The nudge keeps a period of exactly so many samples from being rounded down.
        int interval = 1 + (int) (seconds * voltage.rate() + 1e-6);
        Optional<Detector> detector = Detector.fit(voltage, survey, interval, progress);
        if (detector.isEmpty()) {
            progress.warn("No spikes were found: noise alone explains the recording.");
        }
        List<DetectedSpikes.Spike> spikes =
                detector.map(fitted -> fitted.detect(progress)).orElse(List.of());
        return new DetectedSpikes(voltage, spikes, detector, seconds);
    }
}
