package markovj.sorting.bayes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import markovj.dsp.Partition;

/**
 * The path of every neuron's ring, as its onsets. A spike lies wholly within the recording.
 *
 * @param samples the recording's length
 */
public record Trains(int samples, List<Train> trains) {
    /**
     * One neuron's spikes.
     *
     * @param length the samples of its waveform, which is one less than the states of its ring
     * @param onsets in order, and at least a length apart
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    public record Train(int length, int[] onsets) {
        /** Keeps those of the sorted onsets that fit in the recording and let the ring rest between them. */
        public static Train fitting(int length, IntStream onsets, int samples) {
            IntStream.Builder kept = IntStream.builder();
            int free = 0;
            for (int onset : onsets.toArray()) {
                if (onset >= free && onset + length <= samples) {
                    kept.add(onset);
                    free = onset + length + 1;
                }
            }
            return new Train(length, kept.build().toArray());
        }

        /** The spikes that still fit when all start so much later, with a waveform of the new length. */
        public Train shifted(int shift, int newLength, int samples) {
            return fitting(newLength, Arrays.stream(onsets).map(onset -> onset + shift), samples);
        }

        public Train keeping(IntPredicate onset) {
            return new Train(length, Arrays.stream(onsets).filter(onset).toArray());
        }
    }

    /** How often a ring that could start did and did not: from rest, and from its last state. */
    public record Moves(int onsets, int stays, int recurrences, int endings) {
        public Moves plus(Moves other) {
            return new Moves(
                    onsets + other.onsets,
                    stays + other.stays,
                    recurrences + other.recurrences,
                    endings + other.endings);
        }

        public int spikes() {
            return onsets + recurrences;
        }
    }

    public Trains {
        trains = List.copyOf(trains);
    }

    public int neurons() {
        return trains.size();
    }

    public int length(int neuron) {
        return trains.get(neuron).length();
    }

    public int[] lengths() {
        return trains.stream().mapToInt(Train::length).toArray();
    }

    /** The onsets themselves, not a copy. */
    public int[] onsets(int neuron) {
        return trains.get(neuron).onsets();
    }

    public Trains with(Train added) {
        List<Train> more = new ArrayList<>(trains);
        more.add(added);
        return new Trains(samples, more);
    }

    /** These neurons, in this order. */
    public Trains select(int... neurons) {
        return new Trains(samples, Arrays.stream(neurons).mapToObj(trains::get).toList());
    }

    public Trains first(int neurons) {
        return new Trains(samples, trains.subList(0, neurons));
    }

    /** The samples at which some ring is active. */
    public BitSet active() {
        BitSet active = new BitSet(samples);
        for (Train train : trains) {
            Arrays.stream(train.onsets()).forEach(onset -> active.set(onset, onset + train.length()));
        }
        return active;
    }

    /** The moves that a neuron's ring makes into the samples of each region. */
    public List<Moves> moves(int neuron, Partition regions) {
        int length = length(neuron);
        int limit = samples - length + 1;
        int[] onsets = onsets(neuron);
        int[] spikes = new int[regions.count()];
        int[] recurrences = new int[regions.count()];
        int[] ends = new int[regions.count()];
        int[] resting = new int[regions.count()];
        Arrays.setAll(resting, region -> regions.shared(region, 0, limit));
        for (int i = 0; i < onsets.length; i++) {
            int region = regions.at(onsets[i]);
            int end = onsets[i] + length;
            spikes[region]++;
            recurrences[region] += i > 0 && onsets[i - 1] + length == onsets[i] ? 1 : 0;
            for (; region < regions.count() && regions.start(region) <= end; region++) {
                resting[region] -= regions.shared(region, onsets[i] + 1, Math.min(end + 1, limit));
            }
            ends[region - 1] += end < limit ? 1 : 0;
        }
        return IntStream.range(0, regions.count())
                .mapToObj(k -> new Moves(
                        spikes[k] - recurrences[k],
                        resting[k] - spikes[k] + recurrences[k],
                        recurrences[k],
                        ends[k] - recurrences[k]))
                .toList();
    }

    /** The place of the first of the sorted onsets that is not before the sample. */
    public static int firstFrom(int[] onsets, int sample) {
        int found = Arrays.binarySearch(onsets, sample);
        return found >= 0 ? found : -found - 1;
    }
}
