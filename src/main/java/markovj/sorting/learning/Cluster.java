package markovj.sorting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Clusters;
import markovj.dsp.Quantiles;
import markovj.dsp.Rows;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;
import org.apache.commons.math3.util.MathArrays;

/** The whitened waveforms of one template's spikes, each with the other spikes subtracted, and their mean. */
final class Cluster {
    /** Fewer spikes than this make no template. */
    static final int LEAST_SPIKES = 8;

    /** The amplitudes of a healthy neuron vary by up to this share. */
    static final double USUAL_SPREAD = 0.1;

    /** The share of spikes nearest the mean, from which it is taken again. The rest may hide other spikes. */
    private static final double TYPICAL_SHARE = 0.95;

    /** A spike has this share of its energy within half the window. A steady oscillation has half. */
    private static final double BRIEF_SHARE = 0.72;

    private static final int SPLIT_COMPONENTS = 3;
    private static final int MOST_SPLIT_POINTS = 800;

    /** Two clusters run into each other if the density between them keeps this share of the lower peak. */
    private static final double NO_VALLEY = 0.75;

    private static final int VALLEY_STEPS = 12;

    final List<float[]> waveforms;
    final float[] mean;
    private final Window window;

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

    Template template(double samples, double misfit) {
        return new Template(mean, size() / samples, USUAL_SPREAD, misfit, 0);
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
        return Math.abs(delay) <= window.centre() / 8 ? this : delayed((int) delay);
    }

    Cluster delayed(int samples) {
        return new Cluster(
                waveforms.stream().map(each -> window.delayed(each, samples)).toList(), window);
    }

    /** Two halves and the squared distance between them, in variances of the noise. */
    record Split(List<Cluster> halves, double distance) {}

    /** The best division in two, leaving aside the differences of timing and amplitude that one neuron shows. */
    Split split(long seed) {
        List<float[]> some = Clusters.sample(typical(mean), MOST_SPLIT_POINTS);
        List<double[]> points = Features.principal(comparable(some), SPLIT_COMPONENTS);
        int[] sides = Clusters.assign(points, 2, 2, seed);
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

    /** Whether these spikes and another cluster's form one cloud, along the line between the two. */
    boolean runsInto(Cluster second) {
        Cluster other = second.delayed(window.bestLag(mean, second.mean));
        float[] axis = other.mean.clone();
        Rows.addScaled(axis, -1, mean);
        float[] slope = window.slope(mean);
        Rows.addScaled(axis, -Rows.dot(axis, slope) / Rows.dot(slope, slope), slope);
        double start = Rows.dot(mean, axis);
        double length = Rows.dot(other.mean, axis) - start;
        double[] density = new double[VALLEY_STEPS + 1];
        for (Cluster cluster : List.of(this, other)) {
            for (float[] waveform : cluster.waveforms) {
                double place = (Rows.dot(waveform, axis) - start) / length * VALLEY_STEPS;
                Arrays.setAll(density, i -> density[i] + Math.exp(-Math.pow((i - place) / 1.5, 2) / 2));
            }
        }
        return IntStream.range(1, VALLEY_STEPS)
                .noneMatch(i -> isValley(
                        density[i],
                        Math.min(
                                Arrays.stream(density, 0, i).max().orElseThrow(),
                                Arrays.stream(density, i + 1, VALLEY_STEPS + 1)
                                        .max()
                                        .orElseThrow())));
    }

    /** Deep enough, and more than the counts' own noise. */
    private static boolean isValley(double count, double peak) {
        return count < NO_VALLEY * peak && peak - count > 2 * Math.sqrt(peak + count);
    }

    private List<double[]> comparable(List<float[]> some) {
        double[] slope = Features.of(window.slope(mean), window);
        double[] shape = Features.of(mean, window);
        List<double[]> points =
                some.stream().map(each -> Features.of(each, window)).toList();
        for (double[] point : points) {
            Features.scaleAlong(point, slope, 0);
            Features.scaleAlong(point, shape, 1 / Math.sqrt(1 + USUAL_SPREAD * USUAL_SPREAD * energy()));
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
