package markovj.sorting.tracking;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import markovj.dsp.Rows;
import markovj.dsp.Scalars;
import markovj.sorting.decoding.Template;

/**
 * One template through a recording. Going forwards it is a running mean of its spikes. Afterwards it is smoothed both
 * ways, over whichever span best predicts each epoch from the others: the whole recording if nothing drifts. The size
 * has a span of its own, as it changes faster than the shape and needs fewer spikes.
 */
final class Course {
    /** The running shape, and the running size, remember about so many spikes. */
    private static final double SHAPE_MEMORY = 150;

    private static final double SIZE_MEMORY = 25;

    /** The limits of the amplitudes' deviation. A wider one would let a template take other neurons' spikes. */
    private static final double LEAST_SPREAD = 0.04;

    private static final double MOST_SPREAD = 0.2;

    /** The spans that are tried: from so many recordings, which is no drift, by halves to so many epochs. */
    private static final double LONGEST_SPAN = 4;

    private static final double SHORTEST_SPAN = 0.7;

    private final Template learnt;
    private final float[][] sums;
    private final double[] counts;
    private final double[] squaredDeviations;
    private float[] running;
    private float[] marked;

    Course(Template learnt, int epochs) {
        this.learnt = learnt;
        running = learnt.shape();
        sums = new float[epochs][running.length];
        counts = new double[epochs];
        squaredDeviations = new double[epochs];
        marked = running;
    }

    Template current() {
        return learnt.withShape(running);
    }

    /** Begins again from the learnt shape. */
    void rewind() {
        running = learnt.shape();
    }

    /** Remembers the running shape. */
    void mark() {
        marked = running;
    }

    void returnToMark() {
        running = marked;
    }

    /** Takes the cleaned waveforms of an epoch's spikes, in place of any that it had. */
    void observe(int epoch, List<float[]> waveforms) {
        double energy = Rows.dot(running, running);
        double sizes = 0;
        Arrays.fill(sums[epoch], 0);
        squaredDeviations[epoch] = 0;
        for (float[] waveform : waveforms) {
            double size = Rows.dot(waveform, running) / energy;
            sizes += size;
            squaredDeviations[epoch] += (size - 1) * (size - 1) - 1 / energy;
            Rows.addScaled(sums[epoch], 1, waveform);
        }
        counts[epoch] = waveforms.size();
        double size = (SIZE_MEMORY + sizes) / (SIZE_MEMORY + waveforms.size());
        float[] next = new float[running.length];
        double weight = size / (SHAPE_MEMORY + sizes);
        Rows.addScaled(next, (float) (SHAPE_MEMORY * weight), running, (float) weight, sums[epoch]);
        running = next;
    }

    /** The template of each epoch, given the whole recording. */
    List<Template> smoothed(double samples) {
        double spikes = Arrays.stream(counts).sum();
        float[] mean = new float[running.length];
        Arrays.stream(sums).forEach(sum -> Rows.addScaled(mean, (float) (1 / Math.max(1, spikes)), sum));
        double spread = Math.sqrt(Math.max(0, Arrays.stream(squaredDeviations).sum() / Math.max(1, spikes)));
        Template overall = new Template(
                spikes > 0 ? mean : learnt.shape(),
                Math.max(1, spikes) / samples,
                Scalars.clamp(spread, LEAST_SPREAD, MOST_SPREAD),
                learnt.misfit(),
                learnt.neuron());
        if (spikes == 0) {
            return Collections.nCopies(sums.length, overall);
        }
        float[][] sizeSums = new float[sums.length][];
        Arrays.setAll(sizeSums, epoch -> new float[] {(float) (Rows.dot(sums[epoch], mean) / overall.energy())});
        float[][] sizes = smooth(sizeSums, counts, new float[] {1});
        double[] weights =
                Arrays.stream(sizeSums).mapToDouble(sum -> Math.max(0, sum[0])).toArray();
        float[][] shapes = smooth(sums, weights, mean);
        for (int epoch = 0; epoch < shapes.length; epoch++) {
            Rows.rescale(shapes[epoch], 0, sizes[epoch][0]);
        }
        return Arrays.stream(shapes).map(overall::withShape).toList();
    }

    /** Weighted means under the exponential kernel that predicts best, with one spike's worth of a fallback. */
    private static float[][] smooth(float[][] sums, double[] weights, float[] fallback) {
        double bestDecay = 1;
        double leastError = Double.POSITIVE_INFINITY;
        for (double span = LONGEST_SPAN * sums.length; span >= SHORTEST_SPAN; span /= 2) {
            double decay = Math.exp(-1 / span);
            float[][] predicted = means(sums, weights, fallback, decay, 0);
            double error = 0;
            for (int epoch = 0; epoch < sums.length; epoch++) {
                error += weights[epoch] * Rows.dot(predicted[epoch], predicted[epoch])
                        - 2.0 * Rows.dot(predicted[epoch], sums[epoch]);
            }
            if (error < leastError) {
                leastError = error;
                bestDecay = decay;
            }
        }
        return means(sums, weights, fallback, bestDecay, 1);
    }

    /** Each epoch counts {@code own} times in its own mean. */
    private static float[][] means(float[][] sums, double[] weights, float[] fallback, double decay, float own) {
        float[][] means = new float[sums.length][];
        double[] totals = new double[sums.length];
        for (int epoch = 0; epoch < sums.length; epoch++) {
            means[epoch] = fallback.clone();
            Rows.addScaled(means[epoch], own, sums[epoch]);
            totals[epoch] = 1 + own * weights[epoch];
        }
        for (int direction = -1; direction <= 1; direction += 2) {
            float[] carried = new float[fallback.length];
            double weight = 0;
            for (int epoch = direction > 0 ? 0 : sums.length - 1;
                    epoch >= 0 && epoch < sums.length;
                    epoch += direction) {
                Rows.addScaled(means[epoch], 1, carried);
                totals[epoch] += weight;
                Rows.addScaled(carried, 1, sums[epoch]);
                Rows.rescale(carried, 0, (float) decay);
                weight = decay * (weight + weights[epoch]);
            }
        }
        for (int epoch = 0; epoch < sums.length; epoch++) {
            Rows.rescale(means[epoch], 0, (float) (1 / totals[epoch]));
        }
        return means;
    }
}
