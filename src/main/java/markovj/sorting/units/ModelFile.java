package markovj.sorting.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.ModelFields;
import markovj.data.SavedModel;
import markovj.sorting.decoding.Template;

/**
 * A sorter's {@code model.json}, whose fields docs/spike-sorting.md lists. Waveforms are saved as recorded, so that
 * each recording whitens them against its own noise.
 *
 * @param neurons the templates of each neuron: first the units, then those that only absorb the background
 */
public record ModelFile(List<Template> templates, List<List<Integer>> neurons, int units) {
    private static final String COMMAND = "sort-spikes";

    /** The number of a template that is in no unit. */
    private static final int BACKGROUND = -1;

    /** Clocks differ by less than this share. */
    private static final double SAME_RATE = 1e-3;

    /** Saves the mean of each template. Each unit lists its templates. */
    public static SavedModel write(Catch caught, List<List<Integer>> units) {
        Shapes shapes = caught.shapes();
        List<Template> all = caught.means();
        int[] owners = new int[all.size()];
        Arrays.fill(owners, BACKGROUND);
        IntStream.range(0, units.size()).forEach(unit -> units.get(unit).forEach(template -> owners[template] = unit));
        double rate = shapes.voltage().rate();
        return ModelFields.of(COMMAND)
                .with("rate_hz", rate)
                .with("channels", shapes.window().channels())
                .with("unit", owners)
                .with(
                        "spikes_per_s",
                        all.stream().map(each -> each.onsetProbability() * rate).toList())
                .with("spread", all.stream().map(Template::spread).toList())
                .with("misfit", all.stream().map(Template::misfit).toList())
                .with(
                        "waveforms",
                        all.stream().map(each -> shapes.recorded(each.shape())).toList())
                .save();
    }

    /** Reads a model for a recording. */
    public static ModelFile read(SavedModel saved, Shapes shapes) {
        return ModelFields.read(saved, COMMAND, fields -> {
            requireFit(fields, shapes);
            int[] owners = fields.get("unit", int[].class);
            int units = Arrays.stream(owners).max().orElse(BACKGROUND) + 1;
            List<List<Integer>> neurons = new ArrayList<>();
            for (int i = 0; i < units; i++) {
                int unit = i;
                neurons.add(IntStream.range(0, owners.length)
                        .filter(template -> owners[template] == unit)
                        .boxed()
                        .toList());
                if (neurons.get(unit).isEmpty()) {
                    throw new IllegalArgumentException("unit " + unit + " has no waveform");
                }
            }
            IntStream.range(0, owners.length).filter(i -> owners[i] < 0).forEach(i -> neurons.add(List.of(i)));
            return new ModelFile(templates(fields, owners.length, shapes), neurons, units);
        });
    }

    private static void requireFit(ModelFields fields, Shapes shapes) {
        int channels = fields.get("channels", Integer.class);
        double rate = fields.get("rate_hz", Double.class);
        InputException.require(
                channels == shapes.window().channels(),
                "The model is for %d channels, but the recording has %d.",
                channels,
                shapes.window().channels());
        InputException.require(
                Math.abs(rate / shapes.voltage().rate() - 1) < SAME_RATE,
                "The model is for a sampling rate of %.6g Hz, but the recording has %.6g Hz.",
                rate,
                shapes.voltage().rate());
    }

    private static List<Template> templates(ModelFields fields, int count, Shapes shapes) {
        float[][][] waveforms = fields.get("waveforms", float[][][].class);
        double[] rates = fields.get("spikes_per_s", double[].class);
        double[] spreads = fields.get("spread", double[].class);
        double[] misfits = fields.get("misfit", double[].class);
        List<Template> templates = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Template template = new Template(
                    shapes.whitened(waveforms[i]), rates[i] / shapes.voltage().rate(), spreads[i], misfits[i], i);
            if (!(template.energy() > 0 && rates[i] > 0 && template.onsetProbability() < 1 && misfits[i] >= 0)) {
                throw new IllegalArgumentException("template " + i + " is impossible");
            }
            templates.add(template);
        }
        return templates;
    }
}
