package markovj.sorting.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Rows;

/**
 * Templates made ready for decoding. In white noise of variance 1 the log-likelihood of a set of spikes, over that of
 * none, is the sum of a b - a^2 E / 2 over spikes less the sum of a a' R over pairs, where a is the amplitude, b the
 * voltage's correlation with the template, E its energy and R the overlap of two templates. This holds E and R.
 *
 * <p>A spike falls between samples, so each template comes in a few variants, delayed by fractions of a sample.
 */
public final class Bank {
    /** A template has enough variants if rounding its time leaves this much energy unexplained. */
    private static final double ROUNDING_ENERGY = 0.7;

    private static final int MOST_PHASES = 4;

    /** The samples that are correlated at once: their delayed copies stay in the cache. */
    private static final int TILE = 1024;

    final Window window;
    final List<Template> templates;
    final Variant[] variants;

    /** R, indexed {@code [earlier variant][lag][later variant]}. */
    final float[][][] overlap;

    /**
     * What two spikes pay for overlapping, indexed {@code [earlier template][lag][later template]}. Without it, small
     * templates would be used to patch the changing shape of a large spike.
     */
    final float[][][] patching;

    /** A template at one delay, with its share of the onset probability. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Variant(int template, int neuron, double delay, float[] shape, float energy, float variance, double share) {}

    public Bank(Window window, List<Template> templates) {
        this(window, templates, MOST_PHASES);
    }

    /** With one phase, spikes begin on whole samples. */
    public Bank(Window window, List<Template> templates, int mostPhases) {
        this.window = window;
        this.templates = List.copyOf(templates);
        variants = IntStream.range(0, templates.size())
                .boxed()
                .flatMap(index -> variants(index, mostPhases).stream())
                .toArray(Variant[]::new);
        overlap = overlaps(window, Arrays.stream(variants).map(Variant::shape).toList());
        patching = patching();
    }

    public Window window() {
        return window;
    }

    public List<Template> templates() {
        return templates;
    }

    /** b, indexed {@code [variant][onset]}, for each onset whose window the samples hold. */
    public float[][] correlate(float[][] samples) {
        int onsets = Math.max(0, samples[0].length - window.length() + 1);
        float[][] correlations = new float[variants.length][onsets];
        for (int first = 0; first < onsets; first += TILE) {
            int count = Math.min(TILE, onsets - first);
            float[][] sums = new float[variants.length][count];
            float[] even = new float[count];
            float[] odd = new float[count];
            for (int i = 0; i < window.size(); i += 2) {
                int next = Math.min(i + 1, window.size() - 1);
                System.arraycopy(samples[i / window.length()], first + i % window.length(), even, 0, count);
                System.arraycopy(samples[next / window.length()], first + next % window.length(), odd, 0, count);
                for (int variant = 0; variant < variants.length; variant++) {
                    float[] shape = variants[variant].shape();
                    Rows.addScaled(sums[variant], shape[i], even, next > i ? shape[next] : 0, odd);
                }
            }
            for (int variant = 0; variant < variants.length; variant++) {
                System.arraycopy(sums[variant], 0, correlations[variant], first, count);
            }
        }
        return correlations;
    }

    /** R for a second spike that begins {@code lag} samples after the first, or before it. */
    float overlap(int first, int second, int lag) {
        if (Math.abs(lag) >= window.length()) {
            return 0;
        }
        return lag >= 0 ? overlap[first][lag][second] : overlap[second][-lag][first];
    }

    /**
     * The log-likelihood that a spike adds, with its Gaussian amplitude integrated out.
     *
     * @param correlation b, less what other spikes explain
     * @param energy E, less what the uncertain amplitudes of other spikes could explain
     */
    static double gain(double correlation, double energy, double variance) {
        return fit(correlation, energy, variance) - 0.5 * Math.log(1 + variance * energy);
    }

    /** The same at the best amplitude, which needs no logarithm and is a nat or two more. */
    static double fit(double correlation, double energy, double variance) {
        double surprise = correlation - energy;
        return correlation - 0.5 * (energy - surprise * surprise * variance / (1 + variance * energy));
    }

    private List<Variant> variants(int index, int mostPhases) {
        Template template = templates.get(index);
        float[] slope = window.slope(template.shape());
        // A time rounded to a step d is off by d^2 / 12 in the mean square.
        double needed = Math.sqrt(Rows.dot(slope, slope) / (12 * ROUNDING_ENERGY));
        int phases = (int) Math.max(1, Math.min(mostPhases, Math.ceil(needed)));
        float variance = (float) (template.spread() * template.spread());
        List<Variant> list = new ArrayList<>();
        for (int phase = 0; phase < phases; phase++) {
            double delay = (double) phase / phases;
            float[] shape = window.delayed(template.shape(), delay);
            list.add(new Variant(
                    index, template.neuron(), delay, shape, Rows.dot(shape, shape), variance, 1.0 / phases));
        }
        return list;
    }

    private static float[][][] overlaps(Window window, List<float[]> shapes) {
        int length = window.length();
        float[][][] table = new float[shapes.size()][length][shapes.size()];
        for (int first = 0; first < shapes.size(); first++) {
            float[][] rows = window.rows(shapes.get(first));
            float[][] sums = new float[shapes.size()][length];
            for (int i = 0; i < window.size(); i++) {
                float[] onward = Arrays.copyOfRange(rows[i / length], i % length, i % length + length);
                for (int second = 0; second < shapes.size(); second++) {
                    Rows.addScaled(sums[second], shapes.get(second)[i], onward);
                }
            }
            for (int lag = 0; lag < length; lag++) {
                for (int second = 0; second < shapes.size(); second++) {
                    table[first][lag][second] = sums[second][lag];
                }
            }
        }
        return table;
    }

    /** The larger misfit of each pair, times how far their magnitudes coincide in time. */
    private float[][][] patching() {
        List<float[]> magnitudes = new ArrayList<>();
        for (Template template : templates) {
            float[] magnitude = window.envelope(template.shape());
            double energy = template.energy();
            for (int i = 0; i < magnitude.length; i++) {
                magnitude[i] = (float) Math.sqrt(magnitude[i] / energy);
            }
            magnitudes.add(magnitude);
        }
        float[][][] table = overlaps(new Window(1, window.length()), magnitudes);
        for (int first = 0; first < table.length; first++) {
            for (float[] row : table[first]) {
                for (int second = 0; second < row.length; second++) {
                    double misfit = Math.max(
                            templates.get(first).misfit(), templates.get(second).misfit());
                    row[second] *= (float) (row[second] * misfit);
                }
            }
        }
        return table;
    }
}
