package markovj.imagej;

import ij.WindowManager;
import ij.text.TextWindow;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import markovj.host.Input;
import markovj.imagej.images.Signals;
import markovj.io.table.Records;

/** Spikes, trials or pairs of songs from an open table. */
final class RecordsInput implements WindowInput {
    @Override
    public boolean offersMainChoice() {
        return true;
    }

    @Override
    public List<String> names() {
        return TraceInput.tableTitles().toList();
    }

    /** A table in front, or else the Results table. */
    @Override
    public Optional<String> implied(Input<?> input) {
        String front = WindowManager.getActiveWindow() instanceof TextWindow window ? window.getTitle() : "";
        return Stream.of(front, TraceInput.RESULTS)
                .filter(title -> input.main() && names().contains(title))
                .findFirst();
    }

    @Override
    public Optional<Taken> take(String name) {
        return TraceInput.table(name).map(results -> new Taken(Records.of(name, Signals.copyOf(results))));
    }
}
