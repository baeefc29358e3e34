package markovj.sorting.detection;

import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/** A short stretch of one channel's filtered voltage, for a report. */
public final class Excerpt {
    private final Voltage voltage;
    private final Stretch stretch;
    private final int channel;
    private final float[] samples;

    /** Takes what the recording has of the stretch. */
    public Excerpt(Voltage voltage, Stretch stretch, int channel) {
        this.voltage = voltage;
        this.stretch = stretch.within(voltage.signal());
        this.channel = channel;
        samples = voltage.excerpt(this.stretch)[channel];
    }

    /** The name of an axis of a channel's values. */
    public static String label(String quantity, Voltage voltage, int channel) {
        String unit = voltage.signal().channels().get(channel).unit();
        return unit.isEmpty() ? quantity : quantity + " (" + unit + ")";
    }

    public Stretch stretch() {
        return stretch;
    }

    /** The voltage at one of its samples, counted from the start of the sweep, in the recording's unit. */
    public double at(long sample) {
        return voltage.noise(channel) * samples[(int) (sample - stretch.first())];
    }

    public double seconds(long sample) {
        return voltage.signal().seconds(stretch.sweep(), sample);
    }

    public Plot toPlot(String title) {
        long first = stretch.first();
        return Plot.of(title + ", channel " + (channel + 1), "Time (s)", label("Filtered voltage", voltage, channel))
                .withBackdrop(new Series(stretch.length(), i -> seconds(first + i), i -> at(first + i)))
                .withXRange(seconds(first), seconds(stretch.end()));
    }
}
