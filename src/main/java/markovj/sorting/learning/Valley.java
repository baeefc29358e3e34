package markovj.sorting.learning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Rows;
import markovj.dsp.Vectors;

/** Tests whether two clusters are separate clouds of spikes, by the density along the line between their means. */
final class Valley {
    /** Two clusters run into each other if the density between them keeps this share of the lower peak. */
    private static final double NO_VALLEY = 0.75;

    /** The steps from one mean to the other, and the deviation in steps of the kernel that smooths the density. */
    private static final int STEPS = 12;

    private static final double KERNEL = 1.5;

    private Valley() {}

    /** The two are aligned, and what is left of a difference in timing does not count. */
    static boolean separates(Cluster one, Cluster other) {
        double[] density = density(one, other.delayed(one.bestLag(other)));
        return IntStream.range(1, STEPS).anyMatch(i -> {
            double before = Vectors.max(Arrays.copyOfRange(density, 0, i));
            double after = Vectors.max(Arrays.copyOfRange(density, i + 1, density.length));
            return isValley(density[i], Math.min(before, after));
        });
    }

    private static double[] density(Cluster one, Cluster other) {
        float[] axis = other.mean.clone();
        Rows.addScaled(axis, -1, one.mean);
        float[] slope = one.window.slope(one.mean);
        Rows.addScaled(axis, -Rows.dot(axis, slope) / Rows.dot(slope, slope), slope);
        double start = Rows.dot(one.mean, axis);
        double length = Rows.dot(other.mean, axis) - start;
        double[] density = new double[STEPS + 1];
        for (Cluster cluster : List.of(one, other)) {
            for (float[] waveform : cluster.waveforms) {
                double place = (Rows.dot(waveform, axis) - start) / length * STEPS;
                Arrays.setAll(density, i -> density[i] + Math.exp(-Math.pow((i - place) / KERNEL, 2) / 2));
            }
        }
        return density;
    }

    /** Deep enough, and more than the counts' own noise. */
    private static boolean isValley(double count, double peak) {
        return count < NO_VALLEY * peak && peak - count > 2 * Math.sqrt(peak + count);
    }
}
