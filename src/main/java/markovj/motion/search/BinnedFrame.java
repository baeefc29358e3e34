package markovj.motion.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Images;
import markovj.dsp.Rows;
import markovj.motion.scan.Bins;
import markovj.motion.scan.Frame;

/** A frame at the resolution of a {@link Grid}, transposed: indexed {@code [cell][step]}. */
final class BinnedFrame {
    private final List<float[][]> photons;
    private final float[][] shares;

    BinnedFrame(Frame frame, Grid grid) {
        Bins bins = frame.binned(grid.binY(), grid.binX());
        photons = IntStream.range(0, frame.channels())
                .mapToObj(channel -> Images.transpose(bins.photons(channel)))
                .toList();
        if (frame.hasPartLines()) {
            float[][] seen = Rows.copy(bins.seen());
            Arrays.stream(seen).forEach(line -> Rows.rescale(line, 0, 1 / Math.max(1, Rows.sum(line))));
            shares = Images.transpose(seen);
        } else {
            shares = new float[0][];
        }
    }

    float[][] photons(int channel) {
        return photons.get(channel);
    }

    /** The photons of each line. */
    float[] totals(int channel) {
        float[] totals = new float[photons(channel)[0].length];
        Arrays.stream(photons(channel)).forEach(column -> Rows.addScaled(totals, 1, column));
        return totals;
    }

    /** Whether some line is seen only in part. */
    boolean hasHoles() {
        return shares.length > 0;
    }

    /** If there are holes, each cell's share of what was seen of its line. */
    float[][] shares() {
        return shares;
    }
}
