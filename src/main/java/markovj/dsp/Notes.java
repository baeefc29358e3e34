package markovj.dsp;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.data.Signal;

/** Beside measured values, a column of text is somebody's notes. Where nothing is measured, the text is the data. */
public final class Notes {
    private Notes() {}

    /** The signal without its notes, each column of which gets a warning. */
    public static Signal removedFrom(Signal signal, Progress progress) {
        int[] all = IntStream.range(0, signal.channels().size()).toArray();
        int[] kept = removedFrom(
                signal, all, name -> progress.warn("The column \"" + name + "\" holds text, and is left out."));
        return kept.length == all.length ? signal : signal.select(kept);
    }

    /** Some of a signal's columns without the notes among them, whose names go to {@code leftOut}. */
    public static int[] removedFrom(Signal signal, int[] columns, Consumer<String> leftOut) {
        IntPredicate isText = column -> signal.channels().get(column).isCategorical();
        if (Arrays.stream(columns).allMatch(isText)) {
            return columns;
        }
        Arrays.stream(columns)
                .filter(isText)
                .forEach(column -> leftOut.accept(signal.channels().get(column).name()));
        return Arrays.stream(columns).filter(isText.negate()).toArray();
    }
}
