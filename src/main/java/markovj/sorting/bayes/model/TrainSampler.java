package markovj.sorting.bayes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import markovj.sorting.bayes.model.Plan.Zone;
import markovj.sorting.bayes.model.Trains.Train;

/**
 * The Gibbs step for the spike trains. It redraws a group of neurons' onsets within a window, given all other spikes,
 * and moves on. It is one chain's workspace, and is not safe for several threads.
 */
public final class TrainSampler {
    /** The onsets drawn at once, whose correlations fit in the processor's cache. */
    private static final int WINDOW = 4096;

    /** A lone neuron's onset with a lower log-weight would not occur once in a night's sampling. */
    private static final double HOPELESS = -30;

    private final float[][] samples;
    private final RandomGenerator random;
    private final Map<List<Integer>, OnsetLattice> lattices = new HashMap<>();

    /** For a recording indexed {@code [channel][sample]}. */
    public TrainSampler(float[][] samples, RandomGenerator random) {
        this.samples = samples;
        this.random = random;
    }

    /** Trains that follow the posterior given the parameters, if the given ones did. */
    public Trains redraw(Trains trains, Parameters parameters, Plan plan) {
        Sweep sweep = new Sweep(trains, parameters);
        int neurons = trains.neurons();
        // With a variance factor, three spikes that overlap are more than the sum of their pairs.
        if (plan.joint() && neurons > 0 && (neurons <= 2 || parameters.factor() == 1)) {
            sweep.cover(IntStream.range(0, neurons).toArray(), 0, trains.samples());
            return sweep.trains();
        }
        for (int neuron = 0; neuron < neurons; neuron++) {
            sweep.cover(new int[] {neuron}, 0, trains.samples());
        }
        List<Zone> zones = plan.joint() ? List.of(new Zone(0, trains.samples())) : plan.zones();
        for (int[] pair : pairs(trains, zones)) {
            zones.forEach(zone -> sweep.cover(pair, zone.from(), zone.to()));
        }
        return sweep.trains();
    }

    /** log p(recording) / p(recording, no spikes), for a recording that fits in one window. */
    double logOdds(Trains trains, Parameters parameters) {
        return new Sweep(trains, parameters)
                .redraw(IntStream.range(0, trains.neurons()).toArray(), 0, trains.samples());
    }

    /** As many pairs of neurons as are cheap, and at least one, at random. */
    private List<int[]> pairs(Trains trains, List<Zone> zones) {
        List<int[]> pairs = new ArrayList<>();
        for (int second = 1; second < trains.neurons(); second++) {
            for (int first = 0; first < second; first++) {
                pairs.add(new int[] {first, second});
                Collections.swap(pairs, pairs.size() - 1, random.nextInt(pairs.size()));
            }
        }
        double steps = zones.stream().mapToInt(zone -> zone.to() - zone.from()).sum();
        double cost = 2 * steps * Arrays.stream(trains.lengths()).max().orElse(1);
        return pairs.subList(0, (int) Math.min(pairs.size(), Math.max(1, Plan.CHEAP / cost)));
    }

    private static int window(int[] lengths) {
        return (int) Math.min(WINDOW, Plan.CHEAP / OnsetLattice.cost(lengths));
    }

    /** The spikes and their residual while they are being redrawn. */
    private final class Sweep {
        private final int[] lengths;
        private final List<Waveform> waveforms;
        private final SpikeWeights.Tables tables;
        private final float[][] residual;
        private final BitSet[] onsets;

        Sweep(Trains trains, Parameters parameters) {
            lengths = trains.lengths();
            waveforms = parameters.waveforms();
            tables = new SpikeWeights.Tables(parameters);
            residual = Parameters.residual(samples, trains, waveforms);
            onsets = new BitSet[lengths.length];
            for (int neuron = 0; neuron < onsets.length; neuron++) {
                onsets[neuron] = new BitSet(trains.samples());
                Arrays.stream(trains.onsets(neuron)).forEach(onsets[neuron]::set);
            }
        }

        Trains trains() {
            return new Trains(
                    residual[0].length,
                    IntStream.range(0, lengths.length)
                            .mapToObj(neuron -> new Train(
                                    lengths[neuron], onsets[neuron].stream().toArray()))
                            .toList());
        }

        /** Redraws a range in windows. Their seams are put at random, so that no spike is held by one. */
        void cover(int[] group, int from, int to) {
            int window = window(lengthsOf(group));
            int seam = from + (to - from <= window ? window : 1 + random.nextInt(window));
            for (int first = from; first < to; first = seam, seam += window) {
                redraw(group, first, Math.min(to, seam));
            }
        }

        double redraw(int[] group, int from, int to) {
            BitSet[] drawn = new BitSet[group.length];
            for (int ring = 0; ring < group.length; ring++) {
                drawn[ring] = onsets[group[ring]];
                addSpikes(group[ring], from, to, 1);
                drawn[ring].clear(from, to);
            }
            SpikeWeights weights = new SpikeWeights(tables, group, from, to, residual, onsets);
            int[] own = lengthsOf(group);
            OnsetLattice lattice = lattices.computeIfAbsent(
                    Arrays.stream(own).boxed().toList(),
                    key -> new OnsetLattice(own, Math.min(residual[0].length, window(own))));
            double logOdds = 0;
            for (Zone zone : group.length == 1 ? hopeful(weights, own[0], from, to) : List.of(new Zone(from, to))) {
                logOdds += lattice.draw(weights, zone.from(), zone.to(), drawn, random);
            }
            for (int neuron : group) {
                addSpikes(neuron, from, to, -1);
            }
            return logOdds;
        }

        /** The stretches in which a lone neuron might fire, far enough apart to be independent. */
        private List<Zone> hopeful(SpikeWeights weights, int length, int from, int to) {
            List<Zone> zones = new ArrayList<>();
            int first = -1;
            int last = -1;
            for (int step = from; step < to; step++) {
                if (weights.onset(0, step) > HOPELESS) {
                    if (first >= 0 && step - last > length) {
                        zones.add(new Zone(first, last + 1));
                        first = -1;
                    }
                    first = first < 0 ? step : first;
                    last = step;
                }
            }
            if (first >= 0) {
                zones.add(new Zone(first, last + 1));
            }
            return zones;
        }

        private void addSpikes(int neuron, int from, int to, float sign) {
            BitSet train = onsets[neuron];
            for (int onset = train.nextSetBit(from); onset >= 0 && onset < to; onset = train.nextSetBit(onset + 1)) {
                waveforms.get(neuron).addTo(residual, onset, sign);
            }
        }

        private int[] lengthsOf(int[] group) {
            return Arrays.stream(group).map(neuron -> lengths[neuron]).toArray();
        }
    }
}
