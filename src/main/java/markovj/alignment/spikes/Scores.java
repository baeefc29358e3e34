package markovj.alignment.spikes;

import java.util.List;
import markovj.data.Progress;

/** How alike two trains are. The last two are NaN, as the table's empty cells are, if they were not asked for. */
record Scores(double distance, double logOdds, double similarity) {
    static Scores distanceAlone(double distance) {
        return new Scores(distance, Double.NaN, Double.NaN);
    }

    /** With the sums over all alignments of each line. */
    static Scores of(double distance, SpikeModel model, List<TrainPair> lines, Progress progress) {
        double logOdds = 0;
        double logDensity = 0;
        int steps = 0;
        for (TrainPair pair : lines) {
            double logForward = model.logForward(pair, progress);
            logOdds += logForward - model.logChance(pair, progress);
            logDensity += logForward + model.logPoisson(pair);
            steps += Math.max(pair.first.length, pair.second.length);
        }
        return new Scores(distance, logOdds, Math.exp(logDensity / Math.max(1, steps)));
    }
}
