package markovj.sorting.voltage;

import java.util.ArrayList;
import java.util.List;
import markovj.data.Signal;

/** Consecutive samples of one sweep. It may reach past the sweep's ends. */
public record Stretch(int sweep, long first, int length) {
    /** Cuts every sweep into equal stretches of about the given length. */
    static List<Stretch> cover(Signal signal, int length) {
        List<Stretch> stretches = new ArrayList<>();
        for (int sweep = 0; sweep < signal.sweeps().size(); sweep++) {
            long samples = signal.sweeps().get(sweep).samples();
            long count = Math.max(1, Math.round((double) samples / length));
            for (long i = 0; i < count; i++) {
                long first = i * samples / count;
                stretches.add(new Stretch(sweep, first, (int) ((i + 1) * samples / count - first)));
            }
        }
        return stretches;
    }

    /** The first sample after it. */
    public long end() {
        return first + length;
    }

    /** The same with a margin on either side. */
    public Stretch widened(int margin) {
        return new Stretch(sweep, first - margin, length + 2 * margin);
    }

    /** The part that the signal has, which may be empty. */
    public Stretch within(Signal signal) {
        long samples = signal.sweeps().get(sweep).samples();
        long from = Math.min(samples, Math.max(0, first));
        return new Stretch(sweep, from, (int) Math.max(0, Math.min(samples, end()) - from));
    }
}
