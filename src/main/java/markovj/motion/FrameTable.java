package markovj.motion;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import markovj.data.Calibration;
import markovj.data.Table;
import markovj.dsp.Partition;
import markovj.dsp.Quantiles;
import markovj.motion.path.Path;
import markovj.motion.track.FrameFit;
import markovj.motion.track.PlaneFit;

/**
 * Makes the table that describes each frame of each plane, and flags the frames that fit worse than their time does.
 */
final class FrameTable {
    /** A frame is judged among about this many, so that bleaching flags nothing. */
    private static final int PEERS = 1000;
    /** A poor fit lies this many standard deviations below its peers' correlation... */
    private static final double DEVIATIONS = 4;
    /** ...and at least this share of it, since a bright movie varies by very little. */
    private static final double LEAST_DROP = 0.1;

    private FrameTable() {}

    static Table of(List<PlaneFit> planes, Calibration calibration) {
        int count = planes.size();
        List<BitSet> poor =
                planes.stream().map(plane -> poorFits(plane.frames())).toList();
        IntFunction<FrameFit> fit = row -> planes.get(row % count).frames().get(row / count);
        return Table.ofRows(count * planes.get(0).frames().size())
                .withIntegers("frame", row -> row / count + 1L)
                .withIntegers("plane", row -> row % count + 1L)
                .withNumbers(
                        "time_s",
                        row -> calibration.hasTime()
                                ? Math.floorDiv(row, count) * calibration.frameSeconds()
                                : Double.NaN)
                .withNumbers("dy_px", row -> fit.apply(row).path().mean(Path.Y))
                .withNumbers("dx_px", row -> fit.apply(row).path().mean(Path.X))
                .withNumbers("distortion_px", row -> fit.apply(row).path().distortion())
                .withNumbers("uncertainty_px", row -> fit.apply(row).uncertainty())
                .withNumbers("correlation", row -> fit.apply(row).correlation())
                .withNumbers("correlation_before", row -> fit.apply(row).rawCorrelation())
                .withIntegers("usable", row -> fit.apply(row).usable() ? 1 : 0)
                .withIntegers("dark", row -> fit.apply(row).dark() ? 1 : 0)
                .withIntegers("lost_lines", row -> fit.apply(row).lostLines())
                .withIntegers("poor_fit", row -> poor.get(row % count).get(row / count) ? 1 : 0)
                .withIntegers("at_limit", row -> fit.apply(row).atLimit() ? 1 : 0);
    }

    private static BitSet poorFits(List<FrameFit> frames) {
        BitSet poor = new BitSet();
        Partition groups = Partition.even(frames.size(), Math.max(1, frames.size() / PEERS));
        for (int group = 0; group < groups.count(); group++) {
            int first = groups.start(group);
            double[] correlations = frames.subList(first, groups.end(group)).stream()
                    .mapToDouble(FrameFit::correlation)
                    .toArray();
            double usual = Quantiles.median(correlations);
            double least = usual - Math.max(DEVIATIONS * Quantiles.spread(correlations), LEAST_DROP * usual);
            for (int i = 0; i < correlations.length; i++) {
                poor.set(first + i, correlations[i] < least);
            }
        }
        return poor;
    }
}
