package markovj.sorting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Quantiles;
import markovj.dsp.Rows;
import markovj.sorting.decoding.Explanation;
import markovj.sorting.decoding.Spike;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;

/** The spikes that a decoder gave one template in some chunks, each with those that overlap it. */
final class TemplateSpikes {
    /** Spikes in this lowest share of misfit have no true neighbour, even at high rates. */
    private static final double ISOLATED_SHARE = 0.25;

    /** A spike with less than this share of another's energy may be a patch on it. */
    private static final double PATCH_SHARE = 0.3;

    /** Two spikes keep the same lag if it differs by less than this share of the window. */
    private static final double SAME_LAG = 0.06;

    /** A template is a part of another's spikes if it keeps one lag to them in this share of its own. */
    private static final double LOCKED_SHARE = 0.5;

    /** So many spikes may share a lag by chance. */
    private static final int CHANCE_LAGS = 2;

    private final Window window;
    private final List<Template> templates;
    private final double[] energies;
    private final int template;
    private final List<float[]> waveforms = new ArrayList<>();

    /** Those of each spike, with onsets that count from its own. */
    private final List<List<Spike>> neighbours = new ArrayList<>();

    /** The parts, one or more, were decoded with one bank. */
    TemplateSpikes(List<Explanation> parts, int template) {
        this.template = template;
        window = parts.get(0).bank().window();
        templates = parts.get(0).bank().templates();
        energies = templates.stream().mapToDouble(Template::energy).toArray();
        for (Explanation part : parts) {
            for (int i = 0; i < part.spikes().size(); i++) {
                if (part.spikes().get(i).template() == template) {
                    waveforms.add(part.cleaned(part.spikes().get(i)));
                    neighbours.add(around(part.spikes(), i));
                }
            }
        }
    }

    int count() {
        return waveforms.size();
    }

    /** Each with the other spikes subtracted. */
    List<float[]> waveforms() {
        return waveforms;
    }

    /** The energy of the spikes that neither the shape nor noise accounts for, before small ones patch it. */
    double misfit(float[] shape, double noisePower) {
        List<float[]> unpatched =
                IntStream.range(0, count()).mapToObj(this::unpatched).toList();
        return Math.max(
                0, Quantiles.of(Cluster.leftovers(unpatched, shape), ISOLATED_SHARE) - noisePower * window.size());
    }

    /** Whether they mostly come at one lag from larger spikes, and so are a piece of their waveform. */
    boolean isLocked() {
        long locked = IntStream.range(0, templates.size())
                .filter(other -> energies[other] > energies[template])
                .mapToLong(other -> Math.max(0, densest(lagsOf(other), SAME_LAG * window.length()) - CHANCE_LAGS))
                .sum();
        return locked > LOCKED_SHARE * count();
    }

    private float[] unpatched(int spike) {
        float[] waveform = waveforms.get(spike).clone();
        for (Spike other : neighbours.get(spike)) {
            if (energies[other.template()] < PATCH_SHARE * energies[template]) {
                float[] patch = templates.get(other.template()).shape();
                Rows.addScaled(waveform, other.amplitude(), window.delayed(patch, other.onset()));
            }
        }
        return waveform;
    }

    private double[] lagsOf(int other) {
        return neighbours.stream()
                .flatMap(List::stream)
                .filter(spike -> spike.template() == other)
                .mapToDouble(Spike::onset)
                .toArray();
    }

    /** The most lags within reach of one of them. */
    private static long densest(double[] lags, double reach) {
        return Arrays.stream(lags)
                .mapToLong(centre -> Arrays.stream(lags)
                        .filter(lag -> Math.abs(lag - centre) <= reach)
                        .count())
                .max()
                .orElse(0);
    }

    private List<Spike> around(List<Spike> spikes, int index) {
        List<Spike> near = new ArrayList<>();
        for (int direction = -1; direction <= 1; direction += 2) {
            for (int j = index + direction; j >= 0 && j < spikes.size(); j += direction) {
                Spike other = spikes.get(j).later(-spikes.get(index).onset());
                if (Math.abs(other.onset()) >= window.length()) {
                    break;
                }
                near.add(other);
            }
        }
        return near;
    }
}
