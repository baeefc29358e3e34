package markovj.sorting.units;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.sorting.decoding.Spike;
import markovj.sorting.decoding.Template;
import markovj.sorting.tracking.Block;
import markovj.sorting.tracking.Timeline;
import markovj.sorting.tracking.Tracks;
import markovj.sorting.voltage.Stretch;

/** Everything that the templates caught in a recording, before it is told apart from the background. */
public final class Catch {
    /** A patch has a host with this many times its energy, for more than this share of its spikes. */
    private static final double HOST_ENERGY = 3;

    private static final double PATCH_SHARE = 0.6;

    /** A spike is in step with the mains if one of the last two came this near a whole number of cycles before. */
    private static final double IN_STEP = 0.02;

    private final Shapes shapes;
    private final Timeline timeline;
    private final Tracks tracks;
    private final List<Block> blocks;
    private final List<Background> backgrounds;
    private final int[] counts;
    private final List<Template> means;

    /** The blocks are the timeline's, decoded with the tracks. */
    public Catch(Shapes shapes, Timeline timeline, Tracks tracks, List<Block> blocks) {
        this.shapes = shapes;
        this.timeline = timeline;
        this.tracks = tracks;
        this.blocks = blocks;
        counts = new int[tracks.courses().size()];
        means = IntStream.range(0, counts.length).mapToObj(tracks::mean).toList();
        backgrounds = Parallel.map(counts.length, template -> {
            double[] heights = IntStream.range(0, blocks.size())
                    .boxed()
                    .flatMapToDouble(block -> blocks.get(block).spikes().stream()
                            .filter(spike -> spike.template() == template)
                            .mapToDouble(spike -> height(block, spike)))
                    .toArray();
            counts[template] = heights.length;
            return Background.of(heights);
        });
    }

    public Shapes shapes() {
        return shapes;
    }

    public Timeline timeline() {
        return timeline;
    }

    public Tracks tracks() {
        return tracks;
    }

    /** A template's mean over the recording. */
    public Template mean(int template) {
        return means.get(template);
    }

    public List<Block> blocks() {
        return blocks;
    }

    /** The probability that a spike in a block is its template's own, and not the background's. */
    public double ownProbability(int block, Spike spike) {
        return backgrounds.get(spike.template()).ownProbability(height(block, spike));
    }

    /** The share of a neuron's spikes that were too small to report. */
    public double missedShare(List<Integer> templates) {
        return templates.stream()
                        .mapToDouble(i -> counts[i] * backgrounds.get(i).missedShare())
                        .sum()
                / templates.stream().mapToDouble(i -> counts[i]).sum();
    }

    /**
     * The neurons that stand out of the background, the largest first: all if 0 are wanted, or else at most so many.
     */
    public List<List<Integer>> strongest(List<List<Integer>> neurons, int wanted, Progress progress) {
        List<List<Integer>> real = neurons.stream()
                .filter(neuron ->
                        neuron.stream().anyMatch(i -> backgrounds.get(i).hasNeuron()))
                .filter(neuron -> !isPatch(neuron) && !isHum(neuron))
                .sorted(Comparator.comparingDouble(neuron -> -neuron.stream()
                        .mapToDouble(i -> counts[i] * means.get(i).energy())
                        .sum()))
                .toList();
        if (wanted > 0 && real.size() != wanted) {
            progress.warn(String.format(
                    Locale.ROOT,
                    "%d units were asked for, but the recording shows %d.%s",
                    wanted,
                    real.size(),
                    real.size() > wanted ? " Those with the least power are left out." : ""));
        }
        return real.stream()
                .limit(wanted > 0 ? wanted : real.size())
                .sorted(Comparator.comparingDouble(neuron -> -neuron.stream()
                        .mapToDouble(i -> means.get(i).energy())
                        .max()
                        .orElseThrow()))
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

    /** Whether a neuron's spikes are mostly mendings of far larger ones whose shape varies. */
    private boolean isPatch(List<Integer> neuron) {
        double energy =
                neuron.stream().mapToDouble(i -> means.get(i).energy()).max().orElseThrow();
        BitSet hosts = new BitSet();
        IntStream.range(0, counts.length)
                .filter(i -> means.get(i).varies() && means.get(i).energy() > HOST_ENERGY * energy)
                .forEach(hosts::set);
        long patches = blocks.stream()
                .mapToLong(block -> block.spikes().stream()
                        .filter(spike -> !hosts.isEmpty() && neuron.contains(spike.template()))
                        .filter(spike -> block.spikes().stream()
                                .anyMatch(other -> hosts.get(other.template())
                                        && Math.abs(other.onset() - spike.onset())
                                                < shapes.window().length()))
                        .count())
                .sum();
        return patches
                > PATCH_SHARE * neuron.stream().mapToDouble(i -> counts[i]).sum();
    }

    /** Whether a neuron fires in step with the mains, as the pulses do that are left where the hum's phase jumps. */
    private boolean isHum(List<Integer> neuron) {
        if (shapes.voltage().humHertz().isEmpty()) {
            return false;
        }
        double cyclesASample =
                shapes.voltage().humHertz().orElseThrow() / shapes.voltage().rate();
        double[] onsets = blocks.stream()
                .flatMap(block -> block.spikes().stream())
                .filter(spike -> neuron.contains(spike.template()))
                .mapToDouble(Spike::onset)
                .toArray();
        long inStep = IntStream.range(2, onsets.length)
                .filter(i -> DoubleStream.of(onsets[i - 1], onsets[i - 2])
                        .map(earlier -> (onsets[i] - earlier) * cyclesASample)
                        .anyMatch(cycles -> cycles > 0.5 && Math.abs(cycles - Math.rint(cycles)) < IN_STEP))
                .count();
        return 2 * inStep > onsets.length;
    }

    private double height(int block, Spike spike) {
        return spike.amplitude()
                * Math.sqrt(tracks.courses()
                        .get(spike.template())
                        .get(timeline.epochOf(block))
                        .energy());
    }
}
