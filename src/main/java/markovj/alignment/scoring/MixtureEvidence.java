package markovj.alignment.scoring;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.dsp.LogSums;
import markovj.dsp.Matrices;
import markovj.hmm.emission.GaussianMixture;
import markovj.hmm.pair.PairEvidence;

/**
 * The log densities of two songs under {@link MixtureEmissions}. A diagonal Gaussian is a product over the two frames,
 * so each frame meets each component only once, and a pair of frames costs an addition.
 */
final class MixtureEvidence implements PairEvidence {
    private final int components;

    /** The match components' log densities, indexed {@code [component][frame]}; the first song's with the weights. */
    private final double[][] first;

    private final double[][] second;

    /** Indexed {@code [state][frame]}. */
    private final double[][] deletions;

    private final double[][] insertions;

    MixtureEvidence(MixtureEmissions emissions, MixtureEmissions.Frames songs) {
        GaussianMixture matches = emissions.matches();
        components = matches.componentsPerState();
        first = weighted(matches, Mixtures.logDensities(matches, 0, songs.first));
        second = Mixtures.logDensities(matches, songs.first[0].length, songs.second);
        deletions = byState(emissions.deletions(), songs.first);
        insertions = byState(emissions.insertions(), songs.second);
    }

    /**
     * The same as log-odds against unrelated songs, whose frames come from the match states taken one song at a time.
     * A gap is no evidence that songs are related, so its odds are at most 1.
     */
    static MixtureEvidence odds(MixtureEmissions emissions, MixtureEmissions.Frames songs) {
        MixtureEvidence odds = new MixtureEvidence(emissions, songs);
        int states = emissions.matches().states();
        double[][] second = weighted(emissions.matches(), odds.second);
        divide(logSums(odds.first, 0, odds.first.length), states, odds.first, odds.deletions);
        divide(logSums(second, 0, second.length), states, odds.second, odds.insertions);
        return odds;
    }

    @Override
    public int firstLength() {
        return first[0].length;
    }

    @Override
    public int secondLength() {
        return second[0].length;
    }

    @Override
    public void matches(int frame, int from, int to, double[][] into) {
        for (int component = 0; component < first.length; component++) {
            double[] sums = into[component / components];
            double[] firsts = first[component];
            double other = second[component][frame];
            for (int i = from; i < to; i++) {
                sums[i] = component % components == 0 ? firsts[i] + other : LogSums.of(sums[i], firsts[i] + other);
            }
        }
    }

    @Override
    public double deletion(int state, int frame) {
        return deletions[state][frame];
    }

    @Override
    public double insertion(int state, int frame) {
        return insertions[state][frame];
    }

    private static double[][] weighted(GaussianMixture mixture, double[][] densities) {
        int count = mixture.componentsPerState();
        return Matrices.of(
                densities.length,
                densities[0].length,
                (row, frame) -> densities[row][frame] + Math.log(mixture.weight(row / count, row % count)));
    }

    private static double[][] byState(GaussianMixture mixture, double[][] frames) {
        double[][] terms = weighted(mixture, Mixtures.logDensities(mixture, 0, frames));
        int count = mixture.componentsPerState();
        return IntStream.range(0, mixture.states())
                .mapToObj(state -> logSums(terms, state * count, (state + 1) * count))
                .toArray(double[][]::new);
    }

    /** Divides each frame's densities by the mean of the match states', which is given as their sum. */
    private static void divide(double[] logSums, int states, double[][] matches, double[][] gaps) {
        double logStates = Math.log(states);
        for (double[] row : matches) {
            Arrays.setAll(row, frame -> row[frame] - logSums[frame] + logStates);
        }
        for (double[] row : gaps) {
            Arrays.setAll(row, frame -> Math.min(0, row[frame] - logSums[frame] + logStates));
        }
    }

    private static double[] logSums(double[][] rows, int from, int to) {
        double[] sums = rows[from].clone();
        Arrays.stream(rows, from + 1, to).forEach(row -> Arrays.setAll(sums, i -> LogSums.of(sums[i], row[i])));
        return sums;
    }
}
