package markovj.sorting.tracking;

import java.util.ArrayList;
import java.util.List;
import markovj.dsp.Rows;
import markovj.sorting.decoding.Template;

/**
 * Templates through a recording.
 *
 * @param courses indexed by template, then by epoch
 * @param onsets each template's spikes in the first pass, in samples with the sweeps end to end
 */
public record Tracks(List<List<Template>> courses, List<double[]> onsets) {
    /** The same, with each template marked as its neuron's. Each neuron lists its templates. */
    public Tracks grouped(List<List<Integer>> neurons) {
        List<List<Template>> marked = new ArrayList<>(courses);
        for (int i = 0; i < neurons.size(); i++) {
            int neuron = i;
            for (int template : neurons.get(i)) {
                marked.set(
                        template,
                        courses.get(template).stream()
                                .map(each -> each.withNeuron(neuron))
                                .toList());
            }
        }
        return new Tracks(marked, onsets);
    }

    /** Every template, as it is in one epoch. */
    public List<Template> at(int epoch) {
        return courses.stream().map(course -> course.get(epoch)).toList();
    }

    /** A template's mean over the recording. */
    public Template mean(int template) {
        List<Template> course = courses.get(template);
        float[] mean = new float[course.get(0).shape().length];
        course.forEach(each -> Rows.addScaled(mean, 1f / course.size(), each.shape()));
        return course.get(0).withShape(mean);
    }
}
