package markovj.states;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.ModelFields;
import markovj.data.SavedModel;
import markovj.data.Table;
import markovj.dsp.Matrices;
import markovj.dsp.Partition;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.states.population.Found;
import markovj.states.population.Histogram;
import markovj.states.population.StateModel;
import markovj.states.population.Track;
import markovj.states.population.Track.Dwell;
import markovj.states.renewal.RenewalModel;
import markovj.states.renewal.UpDownModel;
import markovj.states.renewal.Wait;
import markovj.states.reports.Recording;
import markovj.states.reports.StatesReport;

/** What {@link StateFinder} found. It is immutable. States count from 0, from the quietest to the most active. */
public final class NeuralStates {
    private final StateKind kind;
    private final StateModel model;
    private final Recording recording;
    private final Optional<Found<?>> found;

    NeuralStates(StateKind kind, StateModel model, double binSeconds, List<Track> tracks, Optional<Found<?>> found) {
        this.kind = kind;
        this.model = model;
        this.found = found;
        recording = new Recording(model, binSeconds, tracks);
    }

    public StateKind kind() {
        return kind;
    }

    public int states() {
        return model.states();
    }

    public double binSeconds() {
        return recording.binSeconds();
    }

    /** A unit's mean rate in a state, in Hz. */
    public double rate(int state, int unit) {
        return model.rate(state, unit);
    }

    /** The switches to another state for each second spent in {@code from}. */
    public double switching(int from, int to) {
        return from == to ? 0 : model.switching(from, to);
    }

    /** The state in each bin of a trial. */
    public int[] path(int trial) {
        Track track = recording.tracks().get(trial);
        return IntStream.range(0, track.bins()).map(track::state).toArray();
    }

    /** Of the counts for a model in bins, and otherwise a density of the spike times in seconds. */
    public double logLikelihood() {
        return recording.tracks().stream().mapToDouble(Track::logLikelihood).sum();
    }

    /** Why the fit stopped; empty for a saved model. */
    public Optional<Outcome> outcome() {
        return found.map(Found::outcome);
    }

    /** A row for each bin: trial, time_s of its start, state, and each state's probability. */
    public Table toTable() {
        Partition bins = recording.bins();
        IntFunction<Track> track = row -> recording.tracks().get(bins.at(row));
        Table table = Table.ofRows(bins.total())
                .withTexts("trial", row -> track.apply(row).trial().name())
                .withNumbers("time_s", row -> track.apply(row).trial().edge(bins.within(row), binSeconds()))
                .withIntegers("state", row -> track.apply(row).state(bins.within(row)));
        for (int each = 0; each < states(); each++) {
            int state = each;
            table = table.withNumbers("p_" + state, row -> track.apply(row).posterior(bins.within(row), state));
        }
        return table;
    }

    /** A row for each state and unit: its rate, and for renewal states the distribution of its intervals. */
    public Table rates() {
        int units = model.units();
        Table table = Table.ofRows(states() * units)
                .withIntegers("state", row -> row / units)
                .withTexts("unit", row -> recording.units().get(row % units))
                .withNumbers("rate_hz", row -> rate(row / units, row % units));
        return model instanceof RenewalModel renewal
                ? withWaits(table, row -> renewal.intervals(row / units, row % units))
                : table;
    }

    /** A row for each state: its share of the time, its dwells, and for up and down states their distribution. */
    public Table occupancy() {
        Table table = Table.ofRows(states())
                .withIntegers("state", state -> state)
                .withNumbers("share", recording::share)
                .withNumbers("population_rate_hz", model::totalRate)
                .withIntegers("visits", state -> recording.dwells(state).count())
                .withNumbers("mean_dwell_s", this::meanDwellSeconds);
        return model instanceof UpDownModel upDown ? withWaits(table, upDown::durations) : table;
    }

    /** A row for each pair of different states: the model's rate and share of such switches, and the path's count. */
    public Table transitions() {
        int states = states();
        int[] pairs = IntStream.range(0, states * states)
                .filter(pair -> pair / states != pair % states)
                .toArray();
        int[][] counts = recording.switches();
        return Table.ofRows(pairs.length)
                .withIntegers("from", row -> pairs[row] / states)
                .withIntegers("to", row -> pairs[row] % states)
                .withNumbers("rate_per_s", row -> switching(pairs[row] / states, pairs[row] % states))
                .withNumbers("share", row -> shareOfExits(pairs[row] / states, pairs[row] % states))
                .withIntegers("count", row -> counts[pairs[row] / states][pairs[row] % states]);
    }

    /** A row for each stay in a state. One that touches an end of its trial is not complete. */
    public Table dwells() {
        List<Dwell> all = recording.dwells();
        return Table.ofRows(all.size())
                .withTexts("trial", row -> all.get(row).trial().name())
                .withIntegers("state", row -> all.get(row).state())
                .withNumbers("start_s", row -> all.get(row).startSeconds())
                .withNumbers("end_s", row -> all.get(row).endSeconds())
                .withNumbers("duration_s", row -> all.get(row).seconds())
                .withIntegers("complete", row -> all.get(row).complete() ? 1 : 0);
    }

    /** Each unit's histogram of intervals, beside the one that the model predicts. */
    public Table intervals() {
        List<Histogram> all = recording.intervals();
        Partition rows = Partition.ofLengths(all.stream().mapToInt(Histogram::bins));
        IntFunction<Histogram> histogram = row -> all.get(rows.at(row));
        return Table.ofRows(rows.total())
                .withTexts("unit", row -> recording.units().get(rows.at(row)))
                .withNumbers("from_s", row -> histogram.apply(row).edge(rows.within(row)))
                .withNumbers("to_s", row -> histogram.apply(row).edge(rows.within(row) + 1))
                .withIntegers("observed", row -> histogram.apply(row).observed(rows.within(row)))
                .withNumbers("predicted", row -> histogram.apply(row).expected(rows.within(row)));
    }

    /** What {@link StateFinder#apply} takes. */
    public SavedModel save() {
        ModelFields fields = ModelFields.of(StateFinder.COMMAND)
                .with("kind", kind)
                .with("bin_s", binSeconds())
                .with("units", recording.units())
                .with("rates_hz", Matrices.of(states(), model.units(), model::rate));
        model.write(fields);
        return fields.save();
    }

    public Figure toFigure() {
        String name = switch (kind) {
            case POISSON -> "switching Poisson, in bins of " + binSeconds() + " s";
            case CONTINUOUS -> "switching Poisson, in continuous time";
            case RENEWAL -> "renewal";
            case UP_DOWN -> "down (0) and up (1), with explicit durations";
        };
        return new StatesReport(model, recording)
                .toFigure(
                        "Find States: " + Figure.count(states(), "state") + ", " + name,
                        found.map(Found::scores).orElse(List.of()));
    }

    /** A state that is never left is given the length of the recording. */
    private double meanDwellSeconds(int state) {
        return Math.min(recording.seconds(), 1 / model.leaving(state));
    }

    private double shareOfExits(int from, int to) {
        return model.leaving(from) > 0 ? switching(from, to) / model.leaving(from) : 0;
    }

    private static Table withWaits(Table table, IntFunction<Wait> wait) {
        return table.withTexts("law", row -> wait.apply(row).law().name().toLowerCase(Locale.ROOT))
                .withNumbers("median_s", row -> wait.apply(row).medianSeconds())
                .withNumbers("spread", row -> wait.apply(row).spread());
    }
}
