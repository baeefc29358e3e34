package markovj.sorting.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Waveform;

/** How often each neuron started at each sample, and in what company. */
public final class Tally {
    /** A spike's probability is summed over onsets this far to either side, since noise blurs its time. */
    private static final double BLUR_SECONDS = 0.0002;

    /** Spikes whose peaks are this close are simultaneous, as are those with the same onset. */
    private static final double SIMULTANEOUS_SECONDS = 0.0001;

    /** The places of a sample's counts, by what other neurons do during the spike. */
    private static final int ISOLATED = 0;

    private static final int OVERLAPPING = 1;
    private static final int SIMULTANEOUS = 2;
    private static final int KINDS = 3;

    /** The probabilities that a neuron starts at, or about, a sample: alone, partly overlapped, and with another. */
    public record Onset(int neuron, int sample, double isolated, double overlapping, double simultaneous) {
        double probability() {
            return Math.min(1, isolated + overlapping + simultaneous);
        }
    }

    private final int[] peaks;
    private final double rate;
    private final List<Map<Integer, int[]>> counts = new ArrayList<>();
    private long draws;

    Tally(List<Waveform> waveforms, Recording recording) {
        this(
                waveforms.stream()
                        .map(recording::recorded)
                        .mapToInt(Waveform::peak)
                        .toArray(),
                recording.rate());
    }

    /** For neurons whose spikes peak so many samples after their onsets. */
    Tally(int[] peaks, double rate) {
        this.peaks = peaks;
        this.rate = rate;
        Arrays.stream(peaks).forEach(peak -> counts.add(new HashMap<>()));
    }

    static Tally sum(List<Tally> tallies) {
        Tally sum = new Tally(tallies.get(0).peaks, tallies.get(0).rate);
        for (Tally tally : tallies) {
            sum.draws += tally.draws;
            for (int neuron = 0; neuron < sum.peaks.length; neuron++) {
                for (Map.Entry<Integer, int[]> entry : tally.counts.get(neuron).entrySet()) {
                    int[] total = sum.at(neuron, entry.getKey());
                    Arrays.setAll(total, kind -> total[kind] + entry.getValue()[kind]);
                }
            }
        }
        return sum;
    }

    void add(Trains trains) {
        draws++;
        for (int neuron = 0; neuron < trains.neurons(); neuron++) {
            for (int onset : trains.onsets(neuron)) {
                at(neuron, onset)[company(trains, neuron, onset)]++;
            }
        }
    }

    /** How many samples after its onset a neuron's spike peaks. */
    int peak(int neuron) {
        return peaks[neuron];
    }

    /** The sample at which a spike peaks. */
    int peak(Onset onset) {
        return onset.sample() + peaks[onset.neuron()];
    }

    /** Every onset that was ever drawn, in the order of the peaks. */
    List<Onset> onsets() {
        return inOrder(IntStream.range(0, peaks.length)
                .boxed()
                .flatMap(neuron -> counts.get(neuron).entrySet().stream()
                        .map(entry -> onset(neuron, entry.getKey(), List.of(entry.getValue()))))
                .toList());
    }

    /** The spikes that are more probable than the threshold, each at its most probable onset. */
    List<Onset> spikes(double threshold) {
        int blur = (int) Math.max(1, Math.round(BLUR_SECONDS * rate));
        List<Onset> spikes = new ArrayList<>();
        List<NavigableMap<Integer, int[]>> left =
                counts.stream().<NavigableMap<Integer, int[]>>map(TreeMap::new).toList();
        for (Onset mode : onsets().stream()
                .sorted(Comparator.comparingDouble(Onset::probability).reversed())
                .toList()) {
            if (left.get(mode.neuron()).containsKey(mode.sample())) {
                Map<Integer, int[]> near =
                        left.get(mode.neuron()).subMap(mode.sample() - blur, true, mode.sample() + blur, true);
                spikes.add(onset(mode.neuron(), mode.sample(), List.copyOf(near.values())));
                near.clear();
            }
        }
        return inOrder(
                spikes.stream().filter(spike -> spike.probability() > threshold).toList());
    }

    private List<Onset> inOrder(List<Onset> onsets) {
        return onsets.stream()
                .sorted(Comparator.<Onset>comparingInt(this::peak).thenComparingInt(Onset::neuron))
                .toList();
    }

    private Onset onset(int neuron, int sample, List<int[]> counted) {
        double[] shares = new double[KINDS];
        Arrays.setAll(
                shares,
                kind -> counted.stream().mapToDouble(count -> count[kind]).sum() / draws);
        return new Onset(neuron, sample, shares[ISOLATED], shares[OVERLAPPING], shares[SIMULTANEOUS]);
    }

    private int[] at(int neuron, int onset) {
        return counts.get(neuron).computeIfAbsent(onset, key -> new int[KINDS]);
    }

    private int company(Trains trains, int neuron, int onset) {
        int company = ISOLATED;
        for (int other = 0; other < trains.neurons(); other++) {
            int[] onsets = trains.onsets(other);
            int near = other == neuron ? onsets.length : Trains.firstFrom(onsets, onset - trains.length(other) + 1);
            for (; near < onsets.length && onsets[near] < onset + trains.length(neuron); near++) {
                int apart = Math.abs(onsets[near] + peaks[other] - onset - peaks[neuron]);
                if (onsets[near] == onset || apart <= SIMULTANEOUS_SECONDS * rate) {
                    return SIMULTANEOUS;
                }
                company = OVERLAPPING;
            }
        }
        return company;
    }
}
