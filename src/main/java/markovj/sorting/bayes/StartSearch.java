package markovj.sorting.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Vectors;
import markovj.sorting.bayes.model.Firing;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Plan;
import markovj.sorting.bayes.model.TrainSampler;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Trains.Train;
import markovj.sorting.bayes.model.Waveform;

/**
 * Finds the main mode of the posterior in a recording too short to cluster. A neuron is added by trying several single
 * events as its first spike, letting each gather others by stochastic EM, and keeping the one with most evidence.
 */
final class StartSearch {
    /** Unless told otherwise, no more neurons than this are sought. */
    private static final int MOST_NEURONS = 6;

    /** Half are events that no neuron explains, and half are spikes taken from a neuron that may be two. */
    private static final int SEEDS = 12;

    /** A round is two sweeps and a centring of the rings. */
    private static final int TRIAL_ROUNDS = 2;

    private static final int FINAL_ROUNDS = 4;

    /** A change in size of 7% holds 0.5% of a spike's energy, and its phase and its tail a percent or two. */
    private static final double MISFIT_SHARE = 0.03;

    /** A neuron that was missed altogether has at least this share of its spikes away from the known ones. */
    private static final double FRESH_SHARE = 0.25;

    /** A ring that takes more of a neuron's spikes than this leaves is part of that neuron. */
    private static final double KEPT_SHARE = 0.85;

    /** The background starts as the smallest neuron at this size, active for this share of the time. */
    private static final float BACKGROUND_SIZE = 0.4f;

    private static final double BACKGROUND_SHARE = 0.1;

    private final ConjugateModel model;
    private final SplittableRandom random;
    private final Progress progress;

    StartSearch(ConjugateModel model, SplittableRandom random, Progress progress) {
        this.model = model;
        this.random = random;
        this.progress = progress;
    }

    ConjugateModel model() {
        return model;
    }

    /** Starts with no neuron, one, two and so on, up to so many. */
    List<Trains> growTo(int neurons, int length) {
        List<Trains> path = new ArrayList<>(List.of(none()));
        while (path.size() <= neurons) {
            path.add(grown(path.get(path.size() - 1), length));
        }
        return path;
    }

    /** The same up to one neuron past the best, or to just before one that only refines the others. */
    List<Trains> growWhileItHelps(int length) {
        List<Trains> path = new ArrayList<>(List.of(none()));
        for (boolean better = true; better && path.size() <= MOST_NEURONS; ) {
            Trains smaller = path.get(path.size() - 1);
            Trains larger = grown(smaller, length);
            better = score(larger) > score(smaller);
            if (better && onlyRefines(larger, smaller)) {
                break;
            }
            path.add(larger);
        }
        return path;
    }

    /** The one with most evidence. */
    Trains best(List<Trains> rivals) {
        return Collections.max(rivals, Comparator.comparingDouble(this::score));
    }

    /** The trains after a few steps towards their nearest mode. */
    Trains settled(Trains trains) {
        return settled(trains, FINAL_ROUNDS, random);
    }

    double score(Trains trains) {
        return model.given(trains).logEvidence();
    }

    /** One more neuron, with the others kept. */
    Trains added(Trains trains, int length) {
        List<Trains> seeds = seeds(trains, length);
        List<SplittableRandom> randoms =
                seeds.stream().map(seed -> random.split()).toList();
        return settled(best(Parallel.map(seeds.size(), i -> settled(seeds.get(i), TRIAL_ROUNDS, randoms.get(i)))));
    }

    /**
     * One more ring for the small spikes of distant neurons, unless it takes from the neurons. The noise
     * is Gaussian and they are not, so the smallest neuron would otherwise shrink its template to explain them.
     */
    Trains withBackground(Trains trains) {
        Parameters fitted = model.given(trains).mean();
        Waveform smallest = Collections.min(fitted.waveforms(), Comparator.comparingDouble(Waveform::energy));
        float[][] faint = new float[smallest.samples().length][smallest.length()];
        smallest.addTo(faint, 0, BACKGROUND_SIZE);
        Trains more = settled(new TrainSampler(model.samples(), random)
                .redraw(
                        trains.with(new Train(smallest.length(), new int[0])),
                        fitted.with(new Waveform(faint), new Firing(BACKGROUND_SHARE / smallest.length(), 0)),
                        Plan.inTurn(trains)));
        boolean kept = IntStream.range(0, trains.neurons())
                .allMatch(neuron -> more.onsets(neuron).length >= KEPT_SHARE * trains.onsets(neuron).length);
        return kept ? more : trains;
    }

    private Trains none() {
        return new Trains(model.samples()[0].length, List.of());
    }

    /** One more neuron. Each is then sought afresh in turn, since an early one may be a blend of two. */
    private Trains grown(Trains trains, int length) {
        Trains best = added(trains, length);
        for (int turn = 0; turn < trains.neurons(); turn++) {
            Trains fewer = best.select(IntStream.range(1, best.neurons()).toArray());
            Trains rival = added(settled(fewer, 1, random), length);
            int neurons = best.neurons();
            best = score(rival) > score(best)
                    ? rival
                    : best.select(IntStream.rangeClosed(1, neurons)
                            .map(neuron -> neuron % neurons)
                            .toArray());
        }
        return best;
    }

    /**
     * Whether the larger model only fits the smaller one's spikes a little better. Real spikes vary in size, fall
     * between samples and outlast their rings, and a spare neuron always gains by that.
     */
    private boolean onlyRefines(Trains larger, Trains smaller) {
        BitSet known = smaller.active();
        long fresh = larger.trains().stream()
                .mapToLong(train -> Arrays.stream(train.onsets())
                        .filter(onset -> known.get(Math.max(0, onset - train.length()), onset + 2 * train.length())
                                .isEmpty())
                        .count())
                .sum();
        int fewest = larger.trains().stream()
                .mapToInt(train -> train.onsets().length)
                .min()
                .orElseThrow();
        double explained = score(larger) - score(none());
        return fresh < FRESH_SHARE * fewest && score(larger) - score(smaller) < MISFIT_SHARE * explained;
    }

    private Trains settled(Trains start, int rounds, SplittableRandom own) {
        TrainSampler sampler = new TrainSampler(model.samples(), own);
        Trains trains = start;
        for (int round = 0; round < rounds; round++) {
            progress.checkCancelled();
            if (round > 0) {
                trains = RingLengths.centred(model, trains, trains.lengths());
            }
            for (int sweep = 0; sweep < 2; sweep++) {
                trains = sampler.redraw(trains, model.given(trains).mean(), Plan.inTurn(trains));
            }
        }
        return trains;
    }

    private List<Trains> seeds(Trains trains, int length) {
        int[] spikes = trains.trains().stream()
                .flatMapToInt(train -> Arrays.stream(train.onsets()))
                .filter(onset -> onset + length <= trains.samples())
                .toArray();
        List<Trains> seeds = new ArrayList<>();
        while (spikes.length > 0 && seeds.size() < SEEDS / 2) {
            int taken = spikes[random.nextInt(spikes.length)];
            List<Train> rest = trains.trains().stream()
                    .map(train -> train.keeping(onset -> onset != taken))
                    .toList();
            seeds.add(new Trains(trains.samples(), rest).with(new Train(length, new int[] {taken})));
        }
        // The very loudest events are often overlaps, so ranks are taken ever more thinly.
        double[] energies = energies(trains, length);
        for (int rank = 0, next = 0, gap = 1; seeds.size() < SEEDS; rank++) {
            int loudest = Vectors.argMax(energies);
            Arrays.fill(energies, Math.max(0, loudest - length), Math.min(energies.length, loudest + length), -1);
            if (rank == next) {
                seeds.add(trains.with(new Train(length, new int[] {loudest})));
                next += 1 + random.nextInt(gap++);
            }
        }
        return seeds;
    }

    /** What a spike at each onset would have to explain. */
    private double[] energies(Trains trains, int length) {
        float[][] residual = Parameters.residual(
                model.samples(), trains, model.given(trains).mean().waveforms());
        double[] sums = new double[trains.samples() + 1];
        for (int i = 0; i < trains.samples(); i++) {
            sums[i + 1] = sums[i];
            for (float[] channel : residual) {
                sums[i + 1] += model.weight(i) * channel[i] * channel[i];
            }
        }
        return IntStream.rangeClosed(0, trains.samples() - length)
                .mapToDouble(onset -> sums[onset + length] - sums[onset])
                .toArray();
    }
}
