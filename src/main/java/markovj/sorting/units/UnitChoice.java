package markovj.sorting.units;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.sorting.decoding.Spike;
import markovj.sorting.decoding.Template;
import markovj.sorting.tracking.Block;
import markovj.sorting.voltage.Voltage;

/** Chooses the neurons that are reported as units. Each neuron is a list of its templates. */
public record UnitChoice(Catch caught) {
    /** A patch has a host with this many times its energy, for more than this share of its spikes. */
    private static final double HOST_ENERGY = 3;

    private static final double PATCH_SHARE = 0.6;

    /** A spike is in step with the mains if one of the last two came this near a whole number of cycles before. */
    private static final double IN_STEP = 0.02;

    /**
     * The neurons that stand out of the background, the largest first: all if 0 are wanted, or else at most so many.
     */
    public List<List<Integer>> among(List<List<Integer>> neurons, int wanted, Progress progress) {
        List<List<Integer>> real = neurons.stream()
                .filter(neuron -> neuron.stream().anyMatch(caught::hasNeuron))
                .filter(neuron -> !isPatch(neuron) && !isHum(neuron))
                .sorted(Comparator.comparingDouble(this::power).reversed())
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
                .sorted(Comparator.comparingDouble(this::energy).reversed())
                .toList();
    }

    /** The energy of all its spikes together. */
    private double power(List<Integer> neuron) {
        return neuron.stream()
                .mapToDouble(i -> caught.count(i) * caught.means().get(i).energy())
                .sum();
    }

    /** That of its largest template. */
    private double energy(List<Integer> neuron) {
        return neuron.stream()
                .map(caught.means()::get)
                .mapToDouble(Template::energy)
                .max()
                .orElseThrow();
    }

    /** Whether a neuron's spikes are mostly mendings of far larger ones whose shape varies. */
    private boolean isPatch(List<Integer> neuron) {
        List<Template> means = caught.means();
        double hostEnergy = HOST_ENERGY * energy(neuron);
        BitSet hosts = new BitSet();
        IntStream.range(0, means.size())
                .filter(i -> means.get(i).varies() && means.get(i).energy() > hostEnergy)
                .forEach(hosts::set);
        if (hosts.isEmpty()) {
            return false;
        }
        long patches = caught.pass().blocks().stream()
                .flatMap(block -> block.spikes().stream()
                        .filter(spike -> neuron.contains(spike.template()) && overlaps(spike, hosts, block)))
                .count();
        return patches
                > PATCH_SHARE * neuron.stream().mapToDouble(caught::count).sum();
    }

    private boolean overlaps(Spike spike, BitSet templates, Block block) {
        int length = caught.shapes().window().length();
        return block.spikes().stream()
                .anyMatch(other -> templates.get(other.template()) && Math.abs(other.onset() - spike.onset()) < length);
    }

    /**
     * Whether a neuron fires in step with the mains. Where a recorder drops samples the hum's phase jumps, and the fit,
     * which has one phase for a block, leaves its pulses.
     */
    private boolean isHum(List<Integer> neuron) {
        Voltage voltage = caught.shapes().voltage();
        if (voltage.humHertz().isEmpty()) {
            return false;
        }
        double cyclesASample = voltage.humHertz().orElseThrow() / voltage.rate();
        double[] onsets = caught.pass().blocks().stream()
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
}
