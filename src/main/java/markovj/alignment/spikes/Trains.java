package markovj.alignment.spikes;

import java.util.List;
import java.util.stream.IntStream;
import markovj.alignment.spikes.SpikeComparer.Subject;
import markovj.data.InputException;
import markovj.data.SpikeTrains;

/** The things that are compared, trials or units, each with a line of spikes for every unit or trial. */
final class Trains {
    /** Their table would have 25 million rows. */
    private static final int MAX_ITEMS = 5000;

    private final List<String> names;
    private final String noun;
    private final double[][][] lines;
    private final double seconds;

    private Trains(List<String> names, String noun, double[][][] lines, double seconds) {
        this.names = names;
        this.noun = noun;
        this.lines = lines;
        this.seconds = seconds;
    }

    static Trains of(SpikeTrains spikes, Subject subject) {
        boolean byUnit = subject == Subject.UNITS
                || (subject == Subject.AUTO && spikes.trials().size() == 1);
        List<String> names = byUnit ? spikes.units() : spikes.trials();
        String noun = byUnit ? "unit" : "trial";
        InputException.require(
                names.size() > 1,
                "There is only one %s, so nothing to compare. Give a table with several in its column trial or unit.",
                noun);
        InputException.require(
                names.size() <= MAX_ITEMS, "%d %ss are above the limit of %d.", names.size(), noun, MAX_ITEMS);
        double[][][] lines = IntStream.range(0, names.size())
                .mapToObj(item -> IntStream.range(0, (byUnit ? spikes.trials() : spikes.units()).size())
                        .mapToObj(line -> byUnit ? spikes.times(line, item) : spikes.times(item, line))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        double seconds = Math.max(SpikeModel.LEAST_WIDTH_SECONDS, spikes.endSeconds() - spikes.startSeconds());
        return new Trains(names, noun, lines, seconds);
    }

    /** The elements that a measure matches, in place of the spike times. */
    Trains as(SpikeMeasure measure) {
        double[][][] elements = IntStream.range(0, size())
                .mapToObj(item -> IntStream.range(0, lines[item].length)
                        .mapToObj(line -> measure.elementsOf(lines[item][line]))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        return new Trains(names, noun, elements, seconds);
    }

    int size() {
        return names.size();
    }

    List<String> names() {
        return names;
    }

    String noun() {
        return noun;
    }

    int indexOf(String name) {
        InputException.require(names.contains(name), "There is no %s \"%s\". They are %s.", noun, name, names);
        return names.indexOf(name);
    }

    /** A pair for each line. */
    List<TrainPair> pairs(int first, int second) {
        return IntStream.range(0, lines[first].length)
                .mapToObj(line -> TrainPair.of(lines[first][line], lines[second][line], seconds))
                .toList();
    }

    /** Summed over the lines, so that a spike is never matched with one of another line. */
    double distance(int first, int second, double cost, SpikeMeasure measure) {
        double sum = 0;
        for (int line = 0; line < lines[first].length; line++) {
            sum += VictorPurpura.distance(lines[first][line], lines[second][line], cost, measure);
        }
        return sum;
    }
}
