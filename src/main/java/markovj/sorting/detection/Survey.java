package markovj.sorting.detection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Quantiles;
import markovj.dsp.Subsets;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/** The stretches of a recording that are learnt from, with their peaks. */
public record Survey(List<Peaks> stretches, double rate) {
    /** About this much of a recording is taken, spread over its length. */
    private static final double SECONDS = 20;

    /** Spikes are taken to last for as long as most are this many deviations from zero, up to a limit each way. */
    private static final double LASTING = 1.5;

    private static final double LONGEST_SECONDS = 0.004;
    private static final int FEWEST_TO_MEASURE = 30;

    public static Survey of(Voltage voltage, Progress progress) {
        List<Stretch> all = voltage.blocks();
        double blockSeconds = (double) voltage.signal().totalSamples() / all.size() / voltage.rate();
        List<Stretch> some = Subsets.even(all, (int) Math.ceil(SECONDS / blockSeconds));
        Progress.Stage stage = progress.begin("Finding peaks", some.size());
        List<Peaks> stretches = Parallel.map(some.size(), i -> {
            stage.advance(1);
            return new Peaks(voltage, some.get(i));
        });
        return new Survey(stretches, voltage.rate());
    }

    /** The whitened waveforms of the loud peaks that have no higher one nearby. */
    public List<double[]> loudWaveforms(Span span) {
        return stretches.stream().flatMap(peaks -> peaks.loudWaveforms(span)).toList();
    }

    /** The whitened waveforms around some samples of each stretch. */
    List<double[]> waveformsAt(List<int[]> samples, Span span) {
        return IntStream.range(0, stretches.size())
                .boxed()
                .flatMap(i -> Arrays.stream(samples.get(i))
                        .mapToObj(at -> span.cut(stretches.get(i).white().samples(), at)))
                .toList();
    }

    /** How long the loud spikes last around their peaks. */
    public Span lasting() {
        Span longest = Span.of(LONGEST_SECONDS, LONGEST_SECONDS, rate);
        List<double[]> spikes = loudWaveforms(longest);
        int before = 0;
        int after = 0;
        for (int i = 0; spikes.size() >= FEWEST_TO_MEASURE && i < spikes.get(0).length; i++) {
            if (medianSize(spikes, i) > LASTING) {
                int lag = i % longest.length() - longest.before();
                before = Math.max(before, -lag);
                after = Math.max(after, lag);
            }
        }
        return new Span(before, before + after);
    }

    private static double medianSize(List<double[]> waveforms, int place) {
        return Quantiles.median(
                waveforms.stream().mapToDouble(each -> Math.abs(each[place])).toArray());
    }
}
