package markovj.sorting.tracking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import markovj.dsp.Rows;
import markovj.sorting.decoding.Template;

/**
 * Templates through a recording.
 *
 * @param courses indexed by template, then by epoch
 */
public record Tracks(List<List<Template>> courses) {
    /** Templates that stay as they are. */
    public static Tracks steady(List<Template> templates, Timeline timeline) {
        return new Tracks(templates.stream()
                .map(template -> Collections.nCopies(timeline.epochs(), template))
                .toList());
    }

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
        return new Tracks(marked);
    }

    /** Every template, as it is in one epoch. */
    List<Template> at(int epoch) {
        return courses.stream().map(course -> course.get(epoch)).toList();
    }

    /** Each template's mean over the recording. */
    public List<Template> means() {
        return courses.stream().map(Tracks::mean).toList();
    }

    private static Template mean(List<Template> course) {
        float[] mean = new float[course.get(0).shape().length];
        course.forEach(each -> Rows.addScaled(mean, 1f / course.size(), each.shape()));
        return course.get(0).withShape(mean);
    }
}
