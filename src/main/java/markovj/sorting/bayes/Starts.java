package markovj.sorting.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.sorting.Rings;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Trains.Train;
import markovj.sorting.bayes.model.Waveform;
import markovj.sorting.bayes.model.WaveformPosterior;

/**
 * Where the chains begin.
 *
 * @param recording whitened for the noise that the best start leaves
 * @param candidates for each number of neurons to be tried, in rising order, its starts with the best first
 * @param best the start with most evidence
 */
public record Starts(Recording recording, List<List<Trains>> candidates, Trains best) {
    /** Unless told otherwise, no more neurons than this are sought in a short recording. */
    private static final int MOST_NEURONS = 6;

    /** Independent searches, where a recording's samples times its ring's states are at most the size below. */
    private static final int SEARCHES = 3;

    private static final double SMALL = 1e6;

    /** A mode with this much less evidence than the best has no share in the posterior, and starts no chain. */
    private static final double OUTCLASSED_NATS = 10;

    /** A recording must hold this many rings end to end. */
    private static final int LEAST_RINGS = 10;

    /** A recording this long is sorted by Sort Spikes first. */
    private static final double LONG_SECONDS = 2;

    /**
     * Takes the starts from Sort Spikes, or searches for them in a short recording.
     *
     * @param mostUnits if the rings leave the number open, all up to this are tried; 0 goes on while evidence grows
     */
    public static Starts of(
            Recording recording,
            Rings rings,
            int mostUnits,
            Function<float[][], RingModel> modelOf,
            SplittableRandom random,
            Progress progress) {
        return recording.length() >= LONG_SECONDS * recording.rate()
                ? SortedStarts.of(recording, rings, mostUnits, modelOf, random, progress)
                : searched(recording, rings, mostUnits, modelOf, random, progress);
    }

    /** Searches twice: with the noise as it appears before sorting, and again as it is left after. */
    private static Starts searched(
            Recording recording,
            Rings rings,
            int mostUnits,
            Function<float[][], RingModel> modelOf,
            SplittableRandom random,
            Progress progress) {
        int length = length(recording, rings);
        int searches = (double) recording.length() * length <= SMALL ? SEARCHES : 1;
        int most = rings.units() > 0 ? rings.units() : mostUnits;
        Progress.Stage stage = progress.begin("Finding a start", 1 + searches);
        StartSearch rough = new StartSearch(modelOf.apply(recording.samples()), random, progress);
        List<Trains> first = path(rough, recording, length, most, 0);
        Recording whitened = recording.whitenedWithout(rings.units() > 0 ? first.get(most) : best(first, rough));
        stage.advance(1);

        RingModel model = modelOf.apply(whitened.samples());
        StartSearch search = new StartSearch(model, random, progress);
        List<List<Trains>> paths = new ArrayList<>();
        for (int run = 0; run < searches; run++) {
            paths.add(path(
                    search, recording, length, most, run == 0 ? 0 : paths.get(0).size() - 1));
            stage.advance(1);
        }
        paths.add(first.stream().map(search::settled).toList());
        List<List<Trains>> candidates = IntStream.range(
                        rings.units(), paths.get(0).size())
                .mapToObj(neurons -> paths.stream()
                        .filter(path -> neurons < path.size())
                        .map(path -> sized(path.get(neurons), rings, whitened, model))
                        .toList())
                .map(rivals -> leading(rivals, search))
                .toList();
        Trains best = best(candidates.stream().map(starts -> starts.get(0)).toList(), search);
        return new Starts(whitened.whitenedWithout(best), candidates, best);
    }

    /**
     * The best start, with its rings made up to a third longer if that has more evidence. The autocorrelation crosses
     * zero at three quarters of a biphasic spike, and a spike recurs only on a ring of the right length.
     */
    public Starts lengthened(RingModel model, SplittableRandom random, Progress progress) {
        StartSearch search = new StartSearch(model, random, progress);
        int most = Arrays.stream(best.lengths()).max().orElse(0) / 3;
        List<Trains> rivals = IntStream.rangeClosed(0, most)
                .mapToObj(extra -> Arrays.stream(best.lengths())
                        .map(length -> length + extra)
                        .toArray())
                .map(lengths -> search.settled(RingLengths.centred(model, best, lengths)))
                .toList();
        Trains longer = best(rivals, search);
        return new Starts(recording, List.of(List.of(longer)), longer);
    }

    /** In a long recording, a start with one more ring for the background, if there is any to be found. */
    public Trains withBackground(Trains start, RingModel model, SplittableRandom random, Progress progress) {
        if (recording.length() < LONG_SECONDS * recording.rate() || start.neurons() == 0) {
            return start;
        }
        progress.begin("Finding the background", 1);
        return new StartSearch(model, random, progress).withBackground(start);
    }

    /** The samples of the longest waveform. */
    static int length(Recording recording, Rings rings) {
        int states = rings.states().isEmpty()
                ? RingLengths.fromAutocorrelation(recording.filtered(), recording.rate())
                : Collections.max(rings.states());
        InputException.require(
                recording.length() >= LEAST_RINGS * states,
                "The recording is too short: it has %d samples, and rings of %d states need %d.",
                recording.length(),
                states,
                LEAST_RINGS * states);
        return states - 1;
    }

    /** The neurons from the largest spike to the smallest, each with the ring that was asked for. */
    static Trains sized(Trains trains, Rings rings, Recording recording, RingModel model) {
        List<Waveform> waveforms = WaveformPosterior.leastSquares(recording.filtered(), trains);
        Trains sorted = trains.select(IntStream.range(0, trains.neurons())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        neuron -> -Math.abs(waveforms.get(neuron).extreme())))
                .mapToInt(neuron -> neuron)
                .toArray());
        return rings.states().size() <= 1
                ? sorted
                : RingLengths.centred(
                        model,
                        sorted,
                        rings.states().stream().mapToInt(states -> states - 1).toArray());
    }

    /** Starts with no neuron, one, two and so on: to the most if that is given, or else to one past the best. */
    private static List<Trains> path(StartSearch search, Recording recording, int length, int most, int fixed) {
        int last = Math.max(most, fixed);
        List<Trains> path = new ArrayList<>(List.of(new Trains(recording.length(), List.of())));
        for (int neurons = 1; neurons <= (last > 0 ? last : MOST_NEURONS); neurons++) {
            Trains smaller = path.get(neurons - 1);
            Trains larger = search.grown(smaller, length);
            boolean better = search.score(larger) > search.score(smaller);
            if (last == 0 && better && search.onlyRefines(larger, smaller)) {
                break;
            }
            path.add(larger);
            if (last == 0 && !better) {
                break;
            }
        }
        return path;
    }

    private static Trains best(List<Trains> rivals, StartSearch search) {
        return Collections.max(rivals, Comparator.comparingDouble(search::score));
    }

    private static List<Trains> leading(List<Trains> rivals, StartSearch search) {
        Trains best = best(rivals, search);
        return rivals.stream()
                .sorted(Comparator.comparingDouble(search::score).reversed())
                .filter(rival -> search.score(rival) > search.score(best) - OUTCLASSED_NATS)
                .map(rival -> inStep(rival, best))
                .toList();
    }

    /** Shifts each ring to where its onsets meet most of a ring's in the reference, so that chains can be pooled. */
    private static Trains inStep(Trains trains, Trains reference) {
        List<Train> shifted = new ArrayList<>();
        for (Train train : trains.trains()) {
            int shift = 0;
            long most = 0;
            for (Train other : reference.trains()) {
                for (int lag = -train.length(); lag <= train.length(); lag++) {
                    int by = lag;
                    long met = Arrays.stream(train.onsets())
                            .filter(onset -> Arrays.binarySearch(other.onsets(), onset + by) >= 0)
                            .count();
                    if (met > most || (met == most && Math.abs(lag) < Math.abs(shift))) {
                        most = met;
                        shift = lag;
                    }
                }
            }
            shifted.add(train.shifted(shift, train.length(), trains.samples()));
        }
        return new Trains(trains.samples(), shifted);
    }
}
