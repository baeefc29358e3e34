package markovj.commands;

import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.data.Signal;

/** Beside measured values, a column of text is somebody's notes. */
final class Notes {
    private Notes() {}

    /** The signal without its columns of text, each of which gets a warning; all of it if nothing else is there. */
    static Signal removedFrom(Signal signal, Progress progress) {
        List<Signal.Channel> all = signal.channels();
        int[] measured = IntStream.range(0, all.size())
                .filter(i -> !all.get(i).isCategorical())
                .toArray();
        if (measured.length == 0 || measured.length == all.size()) {
            return signal;
        }
        all.stream()
                .filter(Signal.Channel::isCategorical)
                .forEach(
                        channel -> progress.warn("The column \"" + channel.name() + "\" holds text, and is left out."));
        return signal.select(measured);
    }
}
