package markovj.sorting.units;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Rows;
import markovj.dsp.Scalars;
import markovj.sorting.SortedSpike;
import markovj.sorting.SortedUnit;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;
import markovj.sorting.voltage.Voltage;

/** Converts between whitened templates and waveforms in the recording's units, and finds their peaks. */
public record Shapes(Voltage voltage, Window window) {
    /** The channel and the sign by which a neuron's spikes are timed and measured. */
    record Polarity(int channel, int sign) {}

    /** The top of a waveform: its sample, which may be fractional, and its size in the recording's unit. */
    record Peak(double sample, double size) {}

    public Shapes(Voltage voltage) {
        this(voltage, Window.of(voltage));
    }

    /** A spike's size as a factor on its unit's waveform. */
    public double scale(SortedSpike spike, SortedUnit unit) {
        return spike.amplitude() / (unit.snr() * voltage.noise(unit.channel()));
    }

    /** A template as it is recorded after filtering, indexed {@code [channel][sample]}. */
    float[][] recorded(float[] white) {
        float[][] rows = voltage.whitener().colour(window.rows(white));
        for (int channel = 0; channel < rows.length; channel++) {
            Rows.rescale(rows[channel], 0, (float) voltage.noise(channel));
        }
        return rows;
    }

    /** The inverse of {@link #recorded}. */
    float[] whitened(float[][] recorded) {
        float[][] rows = Rows.copy(recorded);
        for (int channel = 0; channel < rows.length; channel++) {
            Rows.rescale(rows[channel], 0, (float) (1 / voltage.noise(channel)));
        }
        return window.cut(voltage.whitener().whiten(rows), 0);
    }

    /** The peak that is largest in even the smallest of a neuron's templates: the best in the geometric mean. */
    Polarity polarity(List<Template> templates) {
        return IntStream.range(0, 2 * window.channels())
                .mapToObj(i -> new Polarity(i / 2, i % 2 == 0 ? -1 : 1))
                .max(Comparator.comparingDouble(polarity -> templates.stream()
                        .mapToDouble(template ->
                                template.onsetProbability() * Math.log1p(signalToNoise(template.shape(), polarity)))
                        .sum()))
                .orElseThrow();
    }

    /** A template's peak in deviations of the filtered noise. */
    double signalToNoise(float[] white, Polarity polarity) {
        return peak(white, polarity).size() / voltage.noise(polarity.channel());
    }

    Peak peak(float[] white, Polarity polarity) {
        float[] row = recorded(white)[polarity.channel()];
        Rows.rescale(row, 0, polarity.sign());
        int top = 1;
        for (int i = 2; i < row.length - 1; i++) {
            top = row[i] > row[top] ? i : top;
        }
        double curvature = row[top - 1] - 2.0 * row[top] + row[top + 1];
        double offset = curvature < 0 ? (row[top - 1] - row[top + 1]) / (2 * curvature) : 0;
        return new Peak(top + Scalars.clamp(offset, -1, 1), Math.max(0, row[top]));
    }
}
