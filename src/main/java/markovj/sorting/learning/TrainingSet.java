package markovj.sorting.learning;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import markovj.data.Parallel;
import markovj.dsp.Scalars;
import markovj.sorting.decoding.Explanation;
import markovj.sorting.decoding.Window;
import markovj.sorting.tracking.Timeline;
import markovj.sorting.voltage.Artefacts;
import markovj.sorting.voltage.Chunk;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;
import markovj.sorting.voltage.Whitener;

/** The whitened blocks that templates are learnt from, with their peaks. */
public final class TrainingSet {
    /** Half a minute: enough spikes for a template, and little drift. */
    private static final int USUAL_EPOCHS = 6;

    /** If spikes are rare, the stretch is doubled until it holds this many peaks, or the values below. */
    private static final int ENOUGH_EVENTS = 500;

    private static final int MOST_VALUES = 1 << 23;

    final Window window;
    final Whitener whitener;
    final List<Chunk> chunks;

    /** The waveform around each peak of the voltage. */
    final List<float[]> events;

    /** The samples of each chunk whose peaks are passed over. */
    private final List<BitSet> suspect;

    private TrainingSet(Timeline timeline, int centre, int epochs) {
        Voltage voltage = timeline.voltage();
        window = Window.of(voltage);
        whitener = voltage.whitener();
        int first = Scalars.clamp(centre - epochs / 2, 0, timeline.epochs() - epochs);
        List<Stretch> blocks =
                timeline.blocks().subList(timeline.firstBlock(first), timeline.firstBlock(first + epochs));
        chunks = Parallel.map(blocks.size(), i -> voltage.whitened(blocks.get(i)));
        suspect =
                Parallel.map(chunks.size(), i -> Artefacts.suspect(chunks.get(i).samples(), window.millisecond()));
        events = eventsIn(i -> chunks.get(i).samples());
    }

    /** Half a minute around an epoch. */
    static TrainingSet around(Timeline timeline, int epoch) {
        return new TrainingSet(timeline, epoch, USUAL_EPOCHS);
    }

    /** The same, or more if spikes are rare. */
    public static TrainingSet enoughAround(Timeline timeline, int epoch) {
        for (int epochs = USUAL_EPOCHS; ; epochs *= 2) {
            TrainingSet set = new TrainingSet(timeline, epoch, epochs);
            if (set.events.size() >= ENOUGH_EVENTS
                    || epochs >= timeline.epochs()
                    || 2 * set.length() * set.window.channels() > MOST_VALUES) {
                return set;
            }
        }
    }

    /** Each block, indexed {@code [channel][sample]}. */
    public List<float[][]> samples() {
        return chunks.stream().map(Chunk::samples).toList();
    }

    /** The samples in all blocks together. */
    double length() {
        return chunks.stream().mapToDouble(Chunk::length).sum();
    }

    /** The waveform around each peak of what the chunks' explanations leave. */
    List<float[]> eventsLeftBy(List<Explanation> parts) {
        return eventsIn(i -> parts.get(i).residual());
    }

    private List<float[]> eventsIn(IntFunction<float[][]> samples) {
        return Parallel.map(chunks.size(), i -> Events.in(samples.apply(i), suspect.get(i), whitener, window)).stream()
                .flatMap(List::stream)
                .toList();
    }
}
