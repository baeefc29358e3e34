package markovj.states;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Signal;
import markovj.data.SpikeTrains;
import markovj.data.Table;
import markovj.data.TrialLabels;
import markovj.dsp.Partition;
import markovj.states.population.Track.Dwell;
import markovj.states.reports.Rasters;
import markovj.states.spikes.Trial;

/** What {@link SpikeSimulation} made, with its truth. It is immutable. */
public final class SimulatedSpikes {
    /** The figure shows about this many spikes of each unit, unless that is too many in all. */
    private static final int SPIKES_PER_UNIT = 250;

    private final SpikeTrains spikes;
    private final List<Stay> stays;
    private final double[][] rates;
    private final Optional<TrialLabels> labels;
    private final Optional<Signal> stimulus;

    /** One stay in a true state. */
    public record Stay(int trial, int state, double startSeconds, double endSeconds) {}

    SimulatedSpikes(
            SpikeTrains spikes,
            List<Stay> stays,
            double[][] rates,
            Optional<TrialLabels> labels,
            Optional<Signal> stimulus) {
        this.spikes = spikes;
        this.stays = List.copyOf(stays);
        this.rates = rates;
        this.labels = labels;
        this.stimulus = stimulus;
    }

    public SpikeTrains spikes() {
        return spikes;
    }

    /** In order of trial and time. */
    public List<Stay> stays() {
        return stays;
    }

    /** Each trial's stimulus, if that is what was simulated. */
    public Optional<TrialLabels> labels() {
        return labels;
    }

    /** What drove the GLM-HMM, if that is what was simulated. */
    public Optional<Signal> stimulus() {
        return stimulus;
    }

    /** A row for each spike: trial, unit and time_s. */
    public Table toTable() {
        int units = spikes.units().size();
        List<double[]> trains = IntStream.range(0, spikes.trials().size() * units)
                .mapToObj(train -> spikes.times(train / units, train % units))
                .toList();
        Partition rows = Partition.ofLengths(trains.stream().mapToInt(train -> train.length));
        return Table.ofRows(rows.total())
                .withIntegers("trial", row -> rows.at(row) / units)
                .withIntegers("unit", row -> rows.at(row) % units)
                .withNumbers("time_s", row -> trains.get(rows.at(row))[rows.within(row)]);
    }

    /** A row for each stay: trial, state, start_s and end_s. */
    public Table dwells() {
        return Table.ofRows(stays.size())
                .withIntegers("trial", row -> stays.get(row).trial())
                .withIntegers("state", row -> stays.get(row).state())
                .withNumbers("start_s", row -> stays.get(row).startSeconds())
                .withNumbers("end_s", row -> stays.get(row).endSeconds());
    }

    /** A row for each state and unit; empty for the GLM-HMM, whose rates follow the stimulus. */
    public Optional<Table> rates() {
        int units = spikes.units().size();
        Table table = Table.ofRows(rates.length * units)
                .withIntegers("state", row -> row / units)
                .withIntegers("unit", row -> row % units)
                .withNumbers("rate_hz", row -> rates[row / units][row % units]);
        return rates.length == 0 ? Optional.empty() : Optional.of(table);
    }

    /** The {@link #labels} as Decode Trials reads them. */
    public Optional<Table> trials() {
        return labels.map(given -> Table.ofRows(spikes.trials().size())
                .withIntegers("trial", trial -> trial)
                .withTexts("label", List.copyOf(given.byTrial().values())::get));
    }

    public Figure toFigure() {
        List<Trial> trials = Trial.all(spikes);
        double seconds = spikes.endSeconds();
        double shown =
                Math.min(Rasters.MOST_SPIKES, SPIKES_PER_UNIT * spikes.units().size());
        double end = seconds * trials.size() * Math.min(1, shown / (double) spikes.spikes());
        List<Dwell> dwells = stays.stream()
                .map(stay ->
                        new Dwell(trials.get(stay.trial()), stay.state(), stay.startSeconds(), stay.endSeconds(), true))
                .toList();
        int states = 1 + stays.stream().mapToInt(Stay::state).max().orElseThrow();
        Plot axes = Plot.of("The first spikes, over their true states", Rasters.timeLabel(trials), "Unit")
                .withXRange(0, end);
        return Figure.titled("Simulate Spike Trains")
                .withRow(Rasters.of(axes, trials, dwells, states, trial -> trial.index() * seconds));
    }
}
