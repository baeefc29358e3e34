package markovj.sorting;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.SortedSpikes;
import markovj.data.Table;
import markovj.sorting.decoding.Window;
import markovj.sorting.units.Catch;
import markovj.sorting.units.ModelFile;
import markovj.sorting.units.SortingReport;
import markovj.sorting.units.UnitBuilder;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/** What {@link SpikeSorter} found in a recording. Units are numbered from 0, the largest first. */
public final class Sorting {
    /** The model cannot give a shorter interval than its refractory period, so violations are counted beyond it. */
    private static final double VIOLATION_MARGIN_SECONDS = 0.0005;

    private final Catch caught;
    private final Voltage voltage;
    private final List<List<Integer>> members;
    private final List<SortedSpike> spikes;
    private final List<SortedUnit> units;
    private final double violationSeconds;
    private final Optional<Boolean> converged;

    Sorting(Catch caught, List<List<Integer>> members, double refractorySeconds, Optional<Boolean> converged) {
        this.caught = caught;
        this.members = members;
        this.converged = converged;
        voltage = caught.shapes().voltage();
        violationSeconds = refractorySeconds + VIOLATION_MARGIN_SECONDS;
        UnitBuilder builder = new UnitBuilder(caught, members);
        spikes = List.copyOf(builder.spikes());
        units = IntStream.range(0, members.size())
                .mapToObj(unit -> builder.unit(unit, spikes, violationSeconds))
                .toList();
    }

    public List<SortedUnit> units() {
        return units;
    }

    /** The spikes of all units, in order of sweep and time. */
    public List<SortedSpike> spikes() {
        return spikes;
    }

    /** The time of a spike's peak. */
    public double seconds(SortedSpike spike) {
        return voltage.signal().seconds(spike.sweep(), 0) + spike.sample() / voltage.rate();
    }

    /** An interval shorter than this counts as a violation. */
    public double violationSeconds() {
        return violationSeconds;
    }

    /** Whether learning settled before its limit of rounds; empty if a saved model was applied. */
    public Optional<Boolean> converged() {
        return converged;
    }

    /** The frequency of the mains hum that was removed, if there was any. */
    public OptionalDouble humHertz() {
        return voltage.humHertz();
    }

    /** The model that {@link SpikeSorter#apply} takes. */
    public SavedModel model() {
        return ModelFile.write(caught, members);
    }

    /** The spikes as Phy takes them. */
    public SortedSpikes forPhy() {
        Window window = caught.shapes().window();
        double[][][] templates = new double[units.size()][window.length()][window.channels()];
        for (int i = 0; i < templates.length; i++) {
            SortedUnit unit = units.get(i);
            float[] centred =
                    window.cut(unit.waveform(), (double) (Math.round(unit.peakSample()) - window.length() / 2));
            for (int j = 0; j < centred.length; j++) {
                templates[i][j % window.length()][j / window.length()] = centred[j];
            }
        }
        return new SortedSpikes(
                voltage.signal(),
                spikes.stream()
                        .mapToLong(spike ->
                                caught.pass().timeline().sweepStart(spike.sweep()) + Math.round(spike.sample()))
                        .toArray(),
                spikes.stream().mapToInt(SortedSpike::unit).toArray(),
                spikes.stream()
                        .mapToDouble(spike -> caught.shapes().scale(spike, units.get(spike.unit())))
                        .toArray(),
                templates);
    }

    /** A row for each spike. Sweeps and channels count from 1 in all tables. */
    public Table spikeTable() {
        return Table.ofRows(spikes.size())
                .withNumbers("time_s", i -> seconds(spikes.get(i)))
                .withIntegers("unit", i -> spikes.get(i).unit())
                .withNumbers("amplitude", i -> spikes.get(i).amplitude())
                .withNumbers("confidence", i -> spikes.get(i).confidence())
                .withIntegers("overlap", i -> spikes.get(i).overlapping() ? 1 : 0)
                .withIntegers("sweep", i -> spikes.get(i).sweep() + 1L);
    }

    /** A row for each unit, with its quality. */
    public Table unitTable() {
        return Table.ofRows(units.size())
                .withIntegers("unit", i -> i)
                .withIntegers("spikes", i -> units.get(i).spikes().size())
                .withNumbers("rate_hz", i -> units.get(i).rateHz())
                .withIntegers("channel", i -> units.get(i).channel() + 1L)
                .withNumbers("snr", i -> units.get(i).snr())
                .withNumbers("interval_violations", i -> units.get(i).violations())
                .withNumbers("presence_ratio", i -> units.get(i).presenceRatio())
                .withNumbers("amplitude_cutoff", i -> units.get(i).amplitudeCutoff())
                .withNumbers(
                        "mean_confidence",
                        i -> units.get(i).spikes().stream()
                                .mapToDouble(SortedSpike::confidence)
                                .average()
                                .orElse(Double.NaN))
                .withIntegers("shapes", i -> units.get(i).shapes());
    }

    /**
     * A row for each sample of each unit's waveform, timed from its peak, and a column for each channel. Each unit is a
     * sweep, so that the table reads back as a signal.
     */
    public Table templateTable() {
        int length = caught.shapes().window().length();
        Table table = Table.ofRows(units.size() * length)
                .withIntegers("unit", i -> i / length)
                .withIntegers("sweep", i -> i / length + 1L)
                .withNumbers("time_s", i -> (i % length - units.get(i / length).peakSample()) / voltage.rate());
        for (int c = 0; c < voltage.channels(); c++) {
            int channel = c;
            table = table.withNumbers(
                    "channel_" + (c + 1), i -> units.get(i / length).waveform()[channel][i % length]);
        }
        return table;
    }

    /** A row for each stretch that the model fits badly, in which no spikes are reported. */
    public Table artefactTable() {
        List<Stretch> artefacts = caught.pass().artefacts();
        Signal signal = voltage.signal();
        return Table.ofRows(artefacts.size())
                .withNumbers(
                        "start_s",
                        i -> signal.seconds(
                                artefacts.get(i).sweep(), artefacts.get(i).first()))
                .withNumbers(
                        "end_s",
                        i -> signal.seconds(
                                artefacts.get(i).sweep(), artefacts.get(i).end()))
                .withIntegers("sweep", i -> artefacts.get(i).sweep() + 1L);
    }

    public Figure toFigure() {
        return new SortingReport(this, caught).figure();
    }
}
