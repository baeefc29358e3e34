package markovj.sorting.units;

import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.sorting.decoding.Spike;
import markovj.sorting.decoding.Template;
import markovj.sorting.tracking.Pass;

/** Everything that the templates caught in a recording, before it is told apart from the background. */
public final class Catch {
    private final Pass pass;
    private final Shapes shapes;
    private final List<Template> means;
    private final int[] counts;
    private final List<Background> backgrounds;

    public Catch(Pass pass) {
        this.pass = pass;
        shapes = new Shapes(pass.timeline().voltage());
        means = pass.tracks().means();
        List<double[]> heights = Parallel.map(means.size(), this::heights);
        counts = heights.stream().mapToInt(each -> each.length).toArray();
        backgrounds = Parallel.map(heights.size(), template -> Background.of(heights.get(template)));
    }

    public Pass pass() {
        return pass;
    }

    public Shapes shapes() {
        return shapes;
    }

    /** Each template's mean over the recording. */
    List<Template> means() {
        return means;
    }

    /** The spikes of a template, the background's included. */
    int count(int template) {
        return counts[template];
    }

    /** Whether some of a template's spikes stand apart from the background. */
    boolean hasNeuron(int template) {
        return backgrounds.get(template).hasNeuron();
    }

    /** The probability that a spike in a block is its template's own, and not the background's. */
    double ownProbability(int block, Spike spike) {
        return backgrounds.get(spike.template()).ownProbability(height(block, spike));
    }

    /** The share of a neuron's spikes that were too small to report. */
    double missedShare(List<Integer> templates) {
        return templates.stream()
                        .mapToDouble(i -> counts[i] * backgrounds.get(i).missedShare())
                        .sum()
                / templates.stream().mapToDouble(i -> counts[i]).sum();
    }

    private double[] heights(int template) {
        return IntStream.range(0, pass.blocks().size())
                .boxed()
                .flatMapToDouble(block -> pass.blocks().get(block).spikes().stream()
                        .filter(spike -> spike.template() == template)
                        .mapToDouble(spike -> height(block, spike)))
                .toArray();
    }

    /** In deviations of the noise that the template's matched filter passes. */
    private double height(int block, Spike spike) {
        List<Template> course = pass.tracks().courses().get(spike.template());
        return spike.amplitude()
                * Math.sqrt(course.get(pass.timeline().epochOf(block)).energy());
    }
}
