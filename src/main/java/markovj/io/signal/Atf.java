package markovj.io.signal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import markovj.data.Signal.Sweep;
import markovj.io.table.TextTable;

/**
 * The Axon Text Format: a table below records of the form {@code key=value}. Clampfit writes a column for each signal
 * of each sweep, and names their signals in the record {@code Signals=}.
 */
final class Atf {
    private Atf() {}

    static boolean matches(TextTable text) {
        return !text.titles().isEmpty() && text.titles().get(0).get(0).matches("ATF(\\s.*)?");
    }

    /** Regroups the columns that follow the time into sweeps. */
    static Signal regroup(Path path, TextTable text, Signal columns) {
        List<String> signals = record(text, "Signals=").stream()
                .skip(1)
                .filter(name -> !name.isEmpty())
                .toList();
        if (signals.isEmpty()) {
            return columns;
        }
        int repeat = signals.subList(1, signals.size()).indexOf(signals.get(0)) + 1;
        int channels = repeat > 0 ? repeat : signals.size();
        InputException.require(
                signals.size() == columns.channels().size()
                        && signals.size() % channels == 0
                        && IntStream.range(0, signals.size())
                                .allMatch(i -> signals.get(i).equals(signals.get(i % channels))),
                "%s is damaged: its record Signals= does not name the same signals for each sweep's columns.",
                path);
        List<Channel> described = IntStream.range(0, channels)
                .mapToObj(i ->
                        new Channel(signals.get(i), columns.channels().get(i).unit()))
                .toList();
        int pieces = columns.sweeps().size();
        List<Sweep> sweeps = new ArrayList<>();
        for (double start : startSeconds(text, signals.size() / channels)) {
            columns.sweeps().forEach(piece -> sweeps.add(new Sweep(piece.samples(), start + piece.startSeconds())));
        }
        Signal grouped = new Signal(
                described,
                sweeps,
                (sweep, first, count, wanted, block) -> columns.select(IntStream.of(wanted)
                                .map(i -> sweep / pieces * channels + i)
                                .toArray())
                        .read(sweep % pieces, first, count, block));
        return columns.rate().isPresent() ? grouped.withRate(columns.requireRate()) : grouped;
    }

    private static double[] startSeconds(TextTable text, int sweeps) {
        String key = "SweepStartTimesMS=";
        String[] times = String.join(",", record(text, key)).replace(key, "").split(",", -1);
        boolean listed = times.length == sweeps && Arrays.stream(times).allMatch(ms -> ms.matches("\\d+\\.?\\d*"));
        return IntStream.range(0, sweeps)
                .mapToDouble(sweep -> listed ? Double.parseDouble(times[sweep] + "e-3") : 0)
                .toArray();
    }

    private static List<String> record(TextTable text, String key) {
        return text.titles().stream()
                .filter(cells -> cells.get(0).startsWith(key))
                .findFirst()
                .orElse(List.of());
    }
}
