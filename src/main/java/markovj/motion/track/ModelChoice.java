package markovj.motion.track;

import java.util.List;
import markovj.data.Parallel;
import markovj.motion.path.Kinematics;
import markovj.motion.track.BlockFit.Observations;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Chooses the simplest kind of path that no freer kind beats on pixels that it was not fitted to. */
final class ModelChoice {
    /** Standard errors by which a freer kind must win. */
    private static final double MARGIN = 2;

    private ModelChoice() {}

    static Freedom choose(List<Observations> sample, Kinematics kinematics) {
        List<double[]> byFrame = gains(sample, kinematics, false);
        List<double[]> byLine = gains(sample, kinematics, true);
        List<double[]> still =
                byFrame.stream().map(gains -> new double[gains.length]).toList();
        boolean moves = beats(byFrame, still);
        if (beats(byLine, moves ? byFrame : still)) {
            return Freedom.BY_LINE;
        }
        return moves ? Freedom.BY_FRAME : Freedom.STILL;
    }

    private static List<double[]> gains(List<Observations> sample, Kinematics kinematics, boolean byLine) {
        return Parallel.map(
                sample.size(), i -> kinematics.heldOutGains(sample.get(i).measurements(), byLine));
    }

    /** Differences are compressed, since a few frames that win by far would otherwise only widen the error. */
    private static boolean beats(List<double[]> freer, List<double[]> simpler) {
        SummaryStatistics wins = new SummaryStatistics();
        double total = 0;
        for (int block = 0; block < freer.size(); block++) {
            for (int frame = 0; frame < freer.get(block).length; frame++) {
                double difference = freer.get(block)[frame] - simpler.get(block)[frame];
                total += difference;
                wins.addValue(Math.copySign(Math.log1p(Math.abs(difference)), difference));
            }
        }
        // A short movie has too few frames for a standard error, but may have evidence in plenty.
        double needed = total > Choice.COMPELLING_NATS
                ? 0
                : MARGIN * wins.getStandardDeviation() / Math.sqrt((double) wins.getN());
        return wins.getMean() > needed;
    }
}
