package markovj.sorting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Clusters;
import markovj.dsp.Quantiles;
import markovj.dsp.Rows;
import markovj.dsp.Subsets;
import markovj.sorting.decoding.Window;
import org.apache.commons.math3.util.MathArrays;

/** The whitened waveforms of one template's spikes, each with the other spikes subtracted, and their mean. */
final class Cluster {
    /** Fewer spikes than this make no template. */
    static final int LEAST_SPIKES = 8;

    /** The starts of k-means. */
    static final int STARTS = 2;

    /** The amplitudes of a healthy neuron vary by up to this share. */
    static final double USUAL_SPREAD = 0.1;

    /** The share of spikes nearest the mean, from which it is taken again. The rest may hide other spikes. */
    private static final double TYPICAL_SHARE = 0.95;

    /** A spike has this share of its energy within half the window. A steady oscillation has half. */
    private static final double BRIEF_SHARE = 0.72;

    /** A delay within one of so many parts of the time before the centre is not worth making. */
    private static final int CENTRING_PARTS = 8;

    private static final int SPLIT_COMPONENTS = 3;
    private static final int MOST_SPLIT_POINTS = 800;

    final List<float[]> waveforms;
    final float[] mean;
    final Window window;

    Cluster(List<float[]> all, Window window) {
        this.window = window;
        waveforms = all;
        mean = mean(typical(mean(all)));
    }

    int size() {
        return waveforms.size();
    }

    double energy() {
        return Rows.dot(mean, mean);
    }

    /** Whether the mean is a brief event, as a spike is, and not a piece of something that rings on. */
    boolean isBrief() {
        float[] power = window.envelope(mean);
        int half = power.length / 2;
        double noise = (double) window.size() / size();
        double most = IntStream.rangeClosed(0, power.length - half)
                .mapToDouble(first -> Rows.sum(Arrays.copyOfRange(power, first, first + half)))
                .max()
                .orElseThrow();
        return most - noise / 2 > BRIEF_SHARE * (energy() - noise);
    }

    /** The lag at which another cluster's mean is most like this one's. */
    int bestLag(Cluster other) {
        return window.bestLag(mean, other.mean);
    }

    /** The scalar product of the two means at a lag. */
    float overlap(Cluster other, int lag) {
        return window.overlap(mean, other.mean, lag);
    }

    /** The same spikes, moved so that their power lies at the window's centre. */
    Cluster centred() {
        float[] power = window.envelope(mean);
        Rows.multiply(power, power, power);
        double middle = IntStream.range(0, power.length)
                        .mapToDouble(i -> (double) i * power[i])
                        .sum()
                / Rows.sum(power);
        long delay = Math.round(window.centre() - middle);
        return Math.abs(delay) <= window.centre() / CENTRING_PARTS ? this : delayed((int) delay);
    }

    Cluster delayed(int samples) {
        return new Cluster(
                waveforms.stream().map(each -> window.delayed(each, samples)).toList(), window);
    }

    /** Two halves and the squared distance between them, in variances of the noise; the whole if one is too small. */
    record Split(List<Cluster> halves, double distance) {}

    /** The best division in two, leaving aside the differences of timing and amplitude that one neuron shows. */
    Split split(long seed) {
        List<float[]> some = Subsets.even(typical(mean), MOST_SPLIT_POINTS);
        List<double[]> points = Projection.principal(comparable(some), SPLIT_COMPONENTS);
        int[] sides = Clusters.assign(points, 2, STARTS, seed);
        List<List<Integer>> members = List.of(new ArrayList<>(), new ArrayList<>());
        IntStream.range(0, sides.length).forEach(i -> members.get(sides[i]).add(i));
        if (members.stream().anyMatch(side -> side.size() < 2 * LEAST_SPIKES)) {
            return new Split(List.of(this), 0);
        }
        List<double[]> centres = members.stream()
                .map(side -> Clusters.mean(side.stream().map(points::get).toList()))
                .toList();
        List<Cluster> halves = members.stream()
                .map(side -> new Cluster(side.stream().map(some::get).toList(), window))
                .toList();
        return new Split(halves, Math.pow(MathArrays.distance(centres.get(0), centres.get(1)), 2));
    }

    private List<double[]> comparable(List<float[]> some) {
        double[] slope = Projection.of(window.slope(mean), window);
        double[] shape = Projection.of(mean, window);
        List<double[]> points =
                some.stream().map(each -> Projection.of(each, window)).toList();
        for (double[] point : points) {
            Projection.scaleAlong(point, slope, 0);
            Projection.scaleAlong(point, shape, 1 / Math.sqrt(1 + USUAL_SPREAD * USUAL_SPREAD * energy()));
        }
        return points;
    }

    /** The energy that each waveform has outside the direction of a shape. */
    static double[] leftovers(List<float[]> waveforms, float[] shape) {
        double energy = Rows.dot(shape, shape);
        return waveforms.stream()
                .mapToDouble(each -> Rows.dot(each, each) - Math.pow(Rows.dot(each, shape), 2) / energy)
                .toArray();
    }

    private List<float[]> typical(float[] shape) {
        double[] leftovers = leftovers(waveforms, shape);
        double most = Quantiles.of(leftovers, TYPICAL_SHARE);
        return IntStream.range(0, size())
                .filter(i -> !(leftovers[i] > most))
                .mapToObj(waveforms::get)
                .toList();
    }

    private static float[] mean(List<float[]> waveforms) {
        float[] mean = new float[waveforms.get(0).length];
        waveforms.forEach(each -> Rows.addScaled(mean, 1f / waveforms.size(), each));
        return mean;
    }
}
