package markovj.sorting.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.sorting.Rings;
import markovj.sorting.Sorting;
import markovj.sorting.SortingOptions;
import markovj.sorting.SpikeSorter;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Trains.Train;

/**
 * Chooses where the chains begin: from Sort Spikes in a long recording, and by a {@link StartSearch} in a short one.
 *
 * @param mostUnits if the rings leave the number open, all up to this are tried; 0 goes on while evidence grows
 * @param modelOf the model of a recording's samples, which change each time that it is whitened
 */
public record StartFinder(
        Rings rings,
        int mostUnits,
        Function<float[][], ConjugateModel> modelOf,
        SplittableRandom random,
        Progress progress) {
    /** Independent searches, where a recording's samples times its ring's states are at most the size below. */
    private static final int SEARCHES = 3;

    private static final double SMALL = 1e6;

    /** A mode with this much less evidence than the best has no share in the posterior, and starts no chain. */
    private static final double OUTCLASSED_NATS = 10;

    /** A recording this long is sorted by Sort Spikes first. */
    private static final double LONG_SECONDS = 2;

    public Starts find(Recording recording) {
        int length = RingLengths.longest(recording, rings);
        return isLong(recording) ? sorted(recording, length) : searched(recording, length);
    }

    /**
     * The best start, with its rings made up to a third longer if that has more evidence. The autocorrelation crosses
     * zero at three quarters of a biphasic spike, and a spike recurs only on a ring of the right length.
     */
    public Starts lengthened(Starts starts) {
        StartSearch search = searchIn(starts.recording());
        int[] found = starts.best().lengths();
        Trains longer = search.best(IntStream.rangeClosed(
                        0, Arrays.stream(found).max().orElse(0) / 3)
                .mapToObj(extra ->
                        Arrays.stream(found).map(length -> length + extra).toArray())
                .map(lengths -> search.settled(RingLengths.centred(search.model(), starts.best(), lengths)))
                .toList());
        return new Starts(starts.recording(), List.of(List.of(longer)), longer);
    }

    /** In a long recording, a start with one more ring for the background, if there is any to be found. */
    public Trains withBackground(Recording recording, Trains start) {
        if (!isLong(recording) || start.neurons() == 0) {
            return start;
        }
        progress.begin("Finding the background", 1);
        return searchIn(recording).withBackground(start);
    }

    /** Unless numbers of units are given or to be compared, Sort Spikes chooses. */
    private Starts sorted(Recording recording, int length) {
        StartSearch search = searchIn(recording);
        SortingOptions options = SortingOptions.DEFAULTS.withSeed(random.nextLong());
        boolean compared = rings.units() == 0 && mostUnits > 0;
        List<Trains> starts = (compared ? IntStream.rangeClosed(1, mostUnits) : IntStream.of(rings.units()))
                .mapToObj(units -> {
                    Sorting sorting = new SpikeSorter(options.withUnits(units)).sort(recording.signal(), progress);
                    Trains trains = SortedTrains.of(sorting, recording, length);
                    trains = RingLengths.centred(search.model(), trains, trains.lengths());
                    while (trains.neurons() < units) {
                        trains = search.added(trains, length);
                    }
                    return RingLengths.sized(trains, rings, recording, search.model());
                })
                .toList();
        Trains best = search.best(starts);
        return new Starts(
                recording.whitenedWithout(best), starts.stream().map(List::of).toList(), best);
    }

    /** Searches twice: with the noise as it appears before sorting, and again as it is left after. */
    private Starts searched(Recording recording, int length) {
        int searches = (double) recording.length() * length <= SMALL ? SEARCHES : 1;
        Progress.Stage stage = progress.begin("Finding a start", 1 + searches);
        StartSearch rough = searchIn(recording);
        List<Trains> first = path(rough, length);
        Recording whitened =
                recording.whitenedWithout(rings.units() > 0 ? first.get(rings.units()) : rough.best(first));
        stage.advance(1);

        StartSearch search = searchIn(whitened);
        List<List<Trains>> paths = new ArrayList<>();
        while (paths.size() < searches) {
            paths.add(
                    paths.isEmpty()
                            ? path(search, length)
                            : search.growTo(paths.get(0).size() - 1, length));
            stage.advance(1);
        }
        paths.add(first.stream().map(search::settled).toList());
        List<List<Trains>> candidates = IntStream.range(
                        rings.units(), paths.get(0).size())
                .mapToObj(neurons -> paths.stream()
                        .filter(path -> neurons < path.size())
                        .map(path -> RingLengths.sized(path.get(neurons), rings, whitened, search.model()))
                        .toList())
                .map(rivals -> leading(rivals, search))
                .toList();
        Trains best =
                search.best(candidates.stream().map(starts -> starts.get(0)).toList());
        return new Starts(whitened.whitenedWithout(best), candidates, best);
    }

    /** A start for each number of neurons from none on. */
    private List<Trains> path(StartSearch search, int length) {
        int most = rings.units() > 0 ? rings.units() : mostUnits;
        return most > 0 ? search.growTo(most, length) : search.growWhileItHelps(length);
    }

    private StartSearch searchIn(Recording recording) {
        return new StartSearch(modelOf.apply(recording.samples()), random, progress);
    }

    private static boolean isLong(Recording recording) {
        return recording.length() >= LONG_SECONDS * recording.rate();
    }

    /** The rivals that are not outclassed, the best first. */
    private static List<Trains> leading(List<Trains> rivals, StartSearch search) {
        Trains best = search.best(rivals);
        double least = search.score(best) - OUTCLASSED_NATS;
        return rivals.stream()
                .filter(rival -> search.score(rival) > least)
                .sorted(Comparator.comparingDouble(search::score).reversed())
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
