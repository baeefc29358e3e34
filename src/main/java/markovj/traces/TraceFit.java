package markovj.traces;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Table;
import markovj.hmm.Transitions;
import markovj.traces.samples.Dwells;
import markovj.traces.samples.Traces;

/** A model and its states in one signal. Rows count from 0 through the sweeps end to end. */
public final class TraceFit {
    private final TraceModel model;
    private final Traces traces;
    private final Decoded decoded;
    private final History history;
    private final double accuracy;
    private final Dwells dwells;
    private final Levels levels;

    /** How the model came about. */
    record History(boolean converged, int iterations, List<Double> scores, int wildSamples) {
        /** That of a saved model or a classifier. */
        static History withoutSearch(int wildSamples) {
            return new History(true, 0, List.of(), wildSamples);
        }
    }

    TraceFit(TraceModel model, Traces traces, Decoded decoded, History history, double accuracy) {
        this.model = model;
        this.traces = traces;
        this.decoded = decoded;
        this.history = history;
        this.accuracy = accuracy;
        dwells = new Dwells(traces, decoded.states());
        levels = new Levels(model.hmm().emissions(), traces, decoded.states());
    }

    /** The model; after adaptation, as it was at the end of the signal. */
    public TraceModel model() {
        return model;
    }

    /** A copy of each row's state. */
    public int[] path() {
        return decoded.states().clone();
    }

    public double posterior(int row, int state) {
        return decoded.posterior(row, state);
    }

    /** The decoding that was used, which is never {@link Decoding#AUTO}. */
    public Decoding decoding() {
        return decoded.decoding();
    }

    public double logLikelihood() {
        return decoded.logLikelihood();
    }

    /** False if training stopped for any reason but convergence. */
    public boolean converged() {
        return history.converged();
    }

    /** The updates in the last round of training. */
    public int iterations() {
        return history.iterations();
    }

    /** The values that were taken as missing because they were wild. */
    public int wildSamples() {
        return history.wildSamples();
    }

    /** The rows with no value in any column, wild ones included. */
    public long missingSamples() {
        return traces.rows() - traces.observedRows();
    }

    /** The share of labelled samples that were decoded as their label; NaN without labels. */
    public double accuracy() {
        return accuracy;
    }

    /** A row for each sample: its state, that state's posterior and, for one column, the state's mean. */
    public Table states() {
        int[] path = decoded.states();
        Table table = withState(traces.newTable(), row -> path[row])
                .withNumbers("probability", row -> posterior(row, path[row]));
        return traces.columns() == 1 ? table.withNumbers("level", decoded.means(0, levels)) : table;
    }

    /** A row for each sample, with a column for each state. */
    public Table posteriors() {
        Table table = traces.newTable();
        for (int state = 0; state < model.hmm().states(); state++) {
            int own = state;
            table = table.withNumbers("state_" + state, row -> posterior(row, own));
        }
        return table;
    }

    /** A row for each state and column. */
    public Table parameters() {
        int columns = traces.columns();
        int states = model.hmm().states();
        double[] occupancies = IntStream.range(0, states)
                .mapToDouble(
                        state -> dwells.of(state).mapToDouble(dwells::samples).sum() / traces.rows())
                .toArray();
        long[] visits = IntStream.range(0, states)
                .mapToLong(state -> dwells.of(state).count())
                .toArray();
        double[] meanDwells =
                IntStream.range(0, states).mapToDouble(dwells::meanSamples).toArray();
        Table table = withState(Table.ofRows(states * columns), row -> row / columns)
                .withTexts("column", row -> traces.channel(row % columns).name())
                .withNumbers("mean", row -> levels.mean(row / columns, row % columns))
                .withNumbers("sd", row -> levels.deviation(row / columns, row % columns))
                .withNumbers("occupancy", row -> occupancies[row / columns])
                .withIntegers("visits", row -> visits[row / columns])
                .withNumbers("mean_dwell_samples", row -> meanDwells[row / columns]);
        return isTimed() ? table.withNumbers("mean_dwell_s", row -> meanDwells[row / columns] / rate()) : table;
    }

    /** A row for each pair of states: the model's probability a sample, and the path's count. */
    public Table transitions() {
        int states = model.hmm().states();
        Transitions transitions = model.hmm().chain().transitions();
        long[][] moves = dwells.moves(states);
        return Table.ofRows(states * states)
                .withIntegers("from", row -> row / states)
                .withIntegers("to", row -> row % states)
                .withNumbers("probability", row -> transitions.probability(0, row / states, row % states))
                .withIntegers("count", row -> moves[row / states][row % states]);
    }

    /** A row for each unbroken visit to a state. */
    public Table dwells() {
        IntUnaryOperator sweep = dwell -> traces.sweepOf(dwells.firstRow(dwell));
        Table table = withState(
                        Table.ofRows(dwells.count()).withIntegers("sweep", dwell -> sweep.applyAsInt(dwell) + 1L),
                        dwells::state)
                .withIntegers(
                        "first_sample", dwell -> dwells.firstRow(dwell) - traces.start(sweep.applyAsInt(dwell)) + 1L)
                .withIntegers("samples", dwells::samples)
                .withIntegers("censored", dwell -> dwells.isCensored(dwell) ? 1 : 0);
        return isTimed()
                ? table.withNumbers("start_s", dwell -> traces.seconds(dwells.firstRow(dwell)))
                        .withNumbers("duration_s", dwell -> dwells.samples(dwell) / rate())
                : table;
    }

    /** A row for each number of states that was tried, with its score in nats; none unless the number was chosen. */
    public Table scores() {
        return Table.ofRows(history.scores().size())
                .withIntegers("states", row -> row + 1L)
                .withNumbers("score", history.scores()::get);
    }

    public Figure toFigure() {
        return new TraceReport(model, traces, decoded, dwells, levels).figure(history.scores());
    }

    private Table withState(Table table, IntUnaryOperator state) {
        Table numbered = table.withIntegers("state", state::applyAsInt);
        return model.labels().isEmpty()
                ? numbered
                : numbered.withTexts("label", row -> model.labels().get(state.applyAsInt(row)));
    }

    private boolean isTimed() {
        return traces.signal().rate().isPresent();
    }

    private double rate() {
        return traces.signal().requireRate();
    }
}
