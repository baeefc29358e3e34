package markovj.sorting.tracking;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import markovj.sorting.decoding.Bank;
import markovj.sorting.decoding.Decoder;
import markovj.sorting.decoding.Explanation;
import markovj.sorting.decoding.Spike;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/**
 * What was found in one block. It is decoded with a margin on each side, so neighbours see the spikes at their seam
 * twice, and perhaps a sample apart.
 *
 * @param spikes those of the margins too; onsets count from the start of the sweep
 * @param usable the block's samples that are neither missing nor in an artefact
 */
public record Block(Stretch stretch, List<Spike> spikes, List<Stretch> artefacts, int usable) {
    /** In windows. The paths of a decoder meet well within it. */
    private static final int MARGIN = 8;

    /** Decodes a stretch with its margins. */
    static Explanation explain(Voltage voltage, Stretch stretch, Bank bank, Decoder decoder) {
        return Explanation.of(
                voltage.whitened(stretch.widened(MARGIN * bank.window().length())), bank, decoder);
    }

    static Block of(Stretch stretch, Explanation explanation) {
        long origin = explanation.chunk().stretch().first();
        int margin = (int) (stretch.first() - origin);
        BitSet bad = explanation.artefacts().get(margin, margin + stretch.length());
        List<Stretch> artefacts = new ArrayList<>();
        for (int from = bad.nextSetBit(0); from >= 0; from = bad.nextSetBit(bad.nextClearBit(from))) {
            artefacts.add(new Stretch(stretch.sweep(), stretch.first() + from, bad.nextClearBit(from) - from));
        }
        return new Block(
                stretch,
                explanation.spikes().stream()
                        .map(spike -> spike.later((double) origin))
                        .toList(),
                artefacts,
                explanation.usable(margin, margin + stretch.length()));
    }

    /** Consecutive blocks with each spike in just one of them. */
    static List<Block> stitched(List<Block> blocks, int windowLength) {
        List<Block> stitched = new ArrayList<>();
        double from = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            boolean last = i + 1 == blocks.size() || blocks.get(i + 1).stretch.sweep() != block.stretch.sweep();
            double start = from;
            double end = last ? Double.POSITIVE_INFINITY : block.seam(blocks.get(i + 1), MARGIN * windowLength / 2.0);
            List<Spike> own = block.spikes.stream()
                    .filter(spike -> spike.onset() >= start && spike.onset() < end)
                    .toList();
            stitched.add(new Block(block.stretch, own, block.artefacts, block.usable));
            from = last ? Double.NEGATIVE_INFINITY : end;
        }
        return stitched;
    }

    /** The place near the block's end that is farthest from the spikes that either block found. */
    private double seam(Block next, double reach) {
        double end = (double) stretch.end();
        double[] times = Stream.concat(
                        Stream.of(end - reach, end + reach),
                        Stream.concat(spikes.stream(), next.spikes.stream()).map(Spike::onset))
                .mapToDouble(Double::doubleValue)
                .filter(time -> time >= end - reach && time <= end + reach)
                .sorted()
                .toArray();
        int widest = 1;
        for (int i = 2; i < times.length; i++) {
            if (times[i] - times[i - 1] > times[widest] - times[widest - 1]) {
                widest = i;
            }
        }
        return (times[widest] + times[widest - 1]) / 2;
    }
}
