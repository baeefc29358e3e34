package markovj.states.reports;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.states.population.Track.Dwell;
import markovj.states.spikes.Trial;

/** Draws spikes over their shaded states. */
public final class Rasters {
    /** More spikes than this in a panel would merge into black. */
    public static final int MOST_SPIKES = 2500;

    private Rasters() {}

    /**
     * A stretch of some trials, with a row for each unit.
     *
     * @param shift what to add to a trial's times to place it on the axis
     */
    public static Plot of(
            Plot axes, List<Trial> trials, List<Dwell> dwells, int states, ToDoubleFunction<Trial> shift) {
        Plot plot = axes;
        for (int each = 0; each < states; each++) {
            int state = each;
            List<Dwell> own =
                    dwells.stream().filter(dwell -> dwell.state() == state).toList();
            plot = plot.withSpans(
                    name(state),
                    own.size(),
                    i -> own.get(i).startSeconds()
                            + shift.applyAsDouble(own.get(i).trial()),
                    i -> own.get(i).endSeconds()
                            + shift.applyAsDouble(own.get(i).trial()));
        }
        int first = firstRow(trials.get(0).trains().units());
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder rows = DoubleStream.builder();
        for (Trial trial : trials) {
            double added = shift.applyAsDouble(trial);
            for (int unit = 0; unit < trial.units(); unit++) {
                for (double time : trial.times(unit)) {
                    if (time + added >= axes.x().low()
                            && time + added <= axes.x().high()) {
                        times.add(time + added);
                        rows.add(first + unit);
                    }
                }
            }
        }
        return plot.withRaster(Series.of(times.build().toArray(), rows.build().toArray()))
                .withYRange(first - 0.5, first + trials.get(0).units() - 0.5);
    }

    public static String timeLabel(List<Trial> trials) {
        return trials.size() == 1 ? "Time (s)" : "Time (s), with the trials end to end";
    }

    public static String unitLabel(List<String> units) {
        return countUp(units) ? "Unit" : "Unit, in order";
    }

    /** Where an axis puts the first unit: at its own number if the units count up, and otherwise at 1. */
    static int firstRow(List<String> units) {
        return countUp(units) ? Integer.parseInt(units.get(0)) : 1;
    }

    private static boolean countUp(List<String> units) {
        return units.get(0).matches("[0-9]{1,6}")
                && IntStream.range(0, units.size())
                        .allMatch(i -> units.get(i).equals(Integer.toString(Integer.parseInt(units.get(0)) + i)));
    }

    static String name(int state) {
        return "state " + state;
    }
}
