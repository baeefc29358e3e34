package markovj.sorting.bayes;

import java.util.List;
import java.util.stream.IntStream;
import markovj.sorting.Sorting;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Trains.Train;

/** The spikes that Sort Spikes found, as the paths of rings. */
final class SortedTrains {
    private SortedTrains() {}

    /** Each ring begins a third of its length before the peak. */
    static Trains of(Sorting sorting, Recording recording, int length) {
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
