package markovj.states.reports;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.Parallel;
import markovj.dsp.Partition;
import markovj.states.population.Histogram;
import markovj.states.population.StateModel;
import markovj.states.population.Track;
import markovj.states.population.Track.Dwell;

/** The decoded trials taken together. It is immutable. */
public final class Recording {
    private final StateModel model;
    private final double binSeconds;
    private final List<Track> tracks;
    private final Partition bins;
    private final List<Dwell> dwells;

    public Recording(StateModel model, double binSeconds, List<Track> tracks) {
        this.model = model;
        this.binSeconds = binSeconds;
        this.tracks = List.copyOf(tracks);
        bins = Partition.ofLengths(tracks.stream().mapToInt(Track::bins));
        dwells = tracks.stream().flatMap(track -> track.dwells().stream()).toList();
    }

    public double binSeconds() {
        return binSeconds;
    }

    public List<Track> tracks() {
        return tracks;
    }

    public List<String> units() {
        return tracks.get(0).trial().trains().units();
    }

    /** The bins of all trials, end to end. */
    public Partition bins() {
        return bins;
    }

    public double seconds() {
        return bins.total() * binSeconds;
    }

    public List<Dwell> dwells() {
        return dwells;
    }

    public Stream<Dwell> dwells(int state) {
        return dwells.stream().filter(dwell -> dwell.state() == state);
    }

    /** The posterior share of the time in a state. */
    public double share(int state) {
        return share(state, 0, bins.total());
    }

    /** How often the path switches, indexed {@code [from][to]}. */
    public int[][] switches() {
        int[][] counts = new int[model.states()][model.states()];
        for (int next = 1; next < dwells.size(); next++) {
            if (dwells.get(next).trial().index() == dwells.get(next - 1).trial().index()) {
                counts[dwells.get(next - 1).state()][dwells.get(next).state()]++;
            }
        }
        return counts;
    }

    /** A histogram for each unit. */
    public List<Histogram> intervals() {
        return Parallel.map(model.units(), this::intervals);
    }

    Histogram intervals(int unit) {
        double[] intervals = tracks.stream()
                .flatMapToDouble(track -> track.trial().intervals(unit))
                .toArray();
        return new Histogram(intervals, edges -> model.intervalSurvival(unit, edges));
    }

    /** The lengths of a state's complete dwells, the longest first. */
    double[] completeDwells(int state) {
        double[] rising = dwells(state)
                .filter(Dwell::complete)
                .mapToDouble(Dwell::seconds)
                .sorted()
                .toArray();
        double[] falling = new double[rising.length];
        Arrays.setAll(falling, i -> rising[rising.length - 1 - i]);
        return falling;
    }

    /** The mean posterior of a state over some of the {@link #bins}. */
    double share(int state, int first, int end) {
        return IntStream.range(first, end)
                .mapToDouble(row -> tracks.get(bins.at(row)).posterior(bins.within(row), state))
                .average()
                .orElse(0);
    }
}
