package markovj.sorting.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.sorting.decoding.Bank;
import markovj.sorting.decoding.Decoder;
import markovj.sorting.decoding.Spike;
import markovj.sorting.decoding.Window;
import markovj.sorting.voltage.Stretch;

/**
 * What one pass over a recording found. No pass holds more than a few blocks of samples.
 *
 * @param blocks those of the timeline, with each spike in just one
 */
public record Pass(Timeline timeline, Tracks tracks, List<Block> blocks) {
    /** Decodes every block with its epoch's templates, as a stage of the given name. */
    public static Pass over(Timeline timeline, Tracks tracks, Decoder decoder, String name, Progress progress) {
        Window window = Window.of(timeline.voltage());
        Block[] blocks = new Block[timeline.blocks().size()];
        Progress.Stage stage = progress.begin(name, blocks.length);
        Parallel.forEach(timeline.epochs(), epoch -> {
            Bank bank = decoder.bank(window, tracks.at(epoch));
            for (int i = timeline.firstBlock(epoch); i < timeline.firstBlock(epoch + 1); i++) {
                Stretch stretch = timeline.blocks().get(i);
                blocks[i] = Block.of(stretch, Block.explain(timeline.voltage(), stretch, bank, decoder));
                stage.advance(1);
            }
        });
        return new Pass(timeline, tracks, Block.stitched(Arrays.asList(blocks), window.length()));
    }

    /** Each template's spikes in order, in samples with the sweeps end to end. */
    public List<double[]> onsets() {
        return IntStream.range(0, tracks.courses().size())
                .mapToObj(this::onsets)
                .toList();
    }

    /** The artefacts in order, joined across the seams of blocks. */
    public List<Stretch> artefacts() {
        List<Stretch> joined = new ArrayList<>();
        for (Block block : blocks) {
            for (Stretch next : block.artefacts()) {
                Stretch last = joined.isEmpty() ? next : joined.get(joined.size() - 1);
                if (!joined.isEmpty() && last.sweep() == next.sweep() && last.end() == next.first()) {
                    joined.set(
                            joined.size() - 1, new Stretch(last.sweep(), last.first(), last.length() + next.length()));
                } else {
                    joined.add(next);
                }
            }
        }
        return joined;
    }

    private double[] onsets(int template) {
        return blocks.stream()
                .flatMapToDouble(block -> block.spikes().stream()
                        .filter(spike -> spike.template() == template)
                        .mapToDouble(Spike::onset)
                        .map(onset -> onset
                                + (double) timeline.sweepStart(block.stretch().sweep())))
                .sorted()
                .toArray();
    }
}
