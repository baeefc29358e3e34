package markovj.channels;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.channels.levels.LevelFit;
import markovj.data.Figure;
import markovj.data.Table;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.DwellList.Amplitude;
import markovj.dsp.Scalars;
import markovj.dsp.Vectors;

/** An idealised record. Samples count from 0 through all sweeps, and currents are in the signal's unit. */
public final class Idealization {
    final Current current;
    private final LevelFit fit;
    private final double scale;
    private final boolean freeLevels;
    private final DwellList dwells;
    private final double[] occupancy;

    Idealization(Current current, LevelFit fit, double scale, boolean freeLevels) {
        this.current = current;
        this.fit = fit;
        this.scale = scale;
        this.freeLevels = freeLevels;
        double[] samples = new double[fit.levels()];
        double[] squares = new double[fit.levels()];
        for (int t = 0; t < current.values.length; t++) {
            if (open(t) != DwellList.GAP) {
                samples[open(t)]++;
                squares[open(t)] += Scalars.square(current.values[t] - fitted(t));
            }
        }
        occupancy = Vectors.shares(samples);
        dwells = runs().withAmplitudes(IntStream.range(0, samples.length)
                .mapToObj(level -> new Amplitude(amplitude(level), Math.sqrt(squares[level] / samples[level])))
                .toList());
    }

    /** The number of open channels, or the free level; {@link DwellList#GAP} for a sample that was left out. */
    public int open(int sample) {
        return Double.isNaN(current.values[sample]) ? DwellList.GAP : fit.level(sample);
    }

    /** The most that were open at once, unless their number was given. */
    public int channels() {
        return freeLevels ? Math.min(1, fit.levels() - 1) : fit.levels() - 1;
    }

    /** The current of one fully open channel, with its sign. */
    public double step() {
        return amplitude(fit.levels() - 1) / channels();
    }

    /** The mean number of open channels, N Po. */
    public double meanOpen() {
        return IntStream.range(1, occupancy.length)
                .mapToDouble(level -> (freeLevels ? 1 : level) * occupancy[level])
                .sum();
    }

    /** The share of time that one channel is open. */
    public double openProbability() {
        return meanOpen() / Math.max(1, channels());
    }

    public int transitions() {
        return (int) IntStream.range(0, dwells.size()).filter(dwells::follows).count();
    }

    /** The root mean square of the hum that was removed. */
    public double hum() {
        return scale
                * Math.sqrt(IntStream.range(0, current.values.length)
                        .mapToDouble(t -> fit.hum(t) * fit.hum(t))
                        .average()
                        .orElse(0));
    }

    /** Whether the noise was coloured, so that the recording filter was modelled. */
    public boolean filtered() {
        return fit.filtered();
    }

    /** What every dwell is a multiple of: more than a sample, if the record was sampled far above its bandwidth. */
    public double timeStepSeconds() {
        return fit.averaged() / current.rate;
    }

    public boolean converged() {
        return fit.converged();
    }

    public DwellList dwells() {
        return dwells;
    }

    /** A row for each sample: its level, the current, and the parts of its fit. */
    public Table trace() {
        return current.samples()
                .withNumbers("open", t -> open(t) == DwellList.GAP ? Double.NaN : open(t))
                .withNumbers("current", t -> current.values[t])
                .withNumbers("fit", this::fitted)
                .withNumbers("baseline", this::baseline)
                .withNumbers("hum", t -> scale * fit.hum(t));
    }

    /** A row for each sample, with the probability of each level. */
    public Table posteriors() {
        Table table = current.samples();
        for (int level : IntStream.range(0, fit.levels()).toArray()) {
            table = table.withNumbers("open_" + level, t -> Math.rint(1e6 * fit.posterior(level, t)) / 1e6);
        }
        return table;
    }

    /** A row for each level. */
    public Table levels() {
        List<Amplitude> amplitudes = dwells.amplitudes();
        return Table.ofRows(amplitudes.size())
                .withIntegers("open", level -> level)
                .withNumbers("amplitude", this::amplitude)
                .withNumbers("noise", level -> amplitudes.get(level).deviation())
                .withNumbers("occupancy", level -> occupancy[level])
                .withIntegers("dwells", level -> dwells.durations(level).length)
                .withNumbers(
                        "mean_dwell_s",
                        level ->
                                Arrays.stream(dwells.durations(level)).average().orElse(Double.NaN));
    }

    public Figure toFigure() {
        return new IdealizationReport(this).figure();
    }

    double occupancy(int level) {
        return occupancy[level];
    }

    double amplitude(int level) {
        return scale * fit.amplitude(level);
    }

    double baseline(int sample) {
        return scale * fit.baseline(sample);
    }

    /** The current without its baseline and hum. */
    double corrected(int sample) {
        return current.values[sample] - baseline(sample) - scale * fit.hum(sample);
    }

    /** A dwell for each run of samples at one level. */
    private DwellList runs() {
        DwellList.Builder list = new DwellList.Builder();
        for (int sweep = 0; sweep + 1 < current.starts.length; sweep++) {
            int end = current.starts[sweep + 1];
            for (int t = current.starts[sweep], first = t; t < end; t++) {
                if (t + 1 == end || open(t + 1) != open(t)) {
                    list.add(open(t), (t + 1 - first) / current.rate);
                    first = t + 1;
                }
            }
            list.endSweep();
        }
        return list.build();
    }

    private double fitted(int sample) {
        return current.values[sample] - corrected(sample) + amplitude(fit.level(sample));
    }
}
