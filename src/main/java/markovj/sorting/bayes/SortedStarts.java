package markovj.sorting.bayes;

import java.util.Collections;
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

/** Starts the chains of a long recording from the spikes that Sort Spikes finds. */
final class SortedStarts {
    private SortedStarts() {}

    /** As {@link Starts#of}. Unless numbers of units are given or to be compared, Sort Spikes chooses. */
    static Starts of(
            Recording recording,
            Rings rings,
            int mostUnits,
            Function<float[][], RingModel> modelOf,
            SplittableRandom random,
            Progress progress) {
        int length = Starts.length(recording, rings);
        RingModel model = modelOf.apply(recording.samples());
        StartSearch search = new StartSearch(model, random, progress);
        SortingOptions options = SortingOptions.DEFAULTS.withSeed(random.nextLong());
        boolean compared = rings.units() == 0 && mostUnits > 0;
        List<Trains> starts = (compared ? IntStream.rangeClosed(1, mostUnits) : IntStream.of(rings.units()))
                .mapToObj(units -> {
                    Sorting sorting = new SpikeSorter(options.withUnits(units)).sort(recording.signal(), progress);
                    Trains trains = trains(sorting, recording, length);
                    trains = RingLengths.centred(model, trains, trains.lengths());
                    while (trains.neurons() < units) {
                        trains = search.added(trains, length);
                    }
                    return Starts.sized(trains, rings, recording, model);
                })
                .toList();
        Trains best = Collections.max(starts, Comparator.comparingDouble(search::score));
        return new Starts(
                recording.whitenedWithout(best), starts.stream().map(List::of).toList(), best);
    }

    /** Each ring begins a third of its length before the peak. */
    private static Trains trains(Sorting sorting, Recording recording, int length) {
        List<Train> trains = IntStream.range(0, sorting.units().size())
                .mapToObj(unit -> IntStream.range(0, recording.signal().sweeps().size())
                        .flatMap(sweep -> recording.placesOf(sweep, peaks(sorting, unit, sweep)))
                        .map(peak -> peak - length / 3))
                .map(onsets -> Train.fitting(length, onsets, recording.length()))
                .toList();
        return new Trains(recording.length(), trains);
    }

    private static long[] peaks(Sorting sorting, int unit, int sweep) {
        return sorting.spikes().stream()
                .filter(spike -> spike.unit() == unit && spike.sweep() == sweep)
                .mapToLong(spike -> Math.round(spike.sample()))
                .sorted()
                .toArray();
    }
}
