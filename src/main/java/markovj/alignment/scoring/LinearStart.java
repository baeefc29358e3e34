package markovj.alignment.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import markovj.alignment.scoring.MixtureEmissions.Frames;
import markovj.dsp.Matrices;
import markovj.hmm.emission.GaussianMixture;
import markovj.hmm.pair.PairChain;
import markovj.hmm.pair.PairHmm;

/**
 * The many-state model before training: its states are clusters of the frames that a linear stretch would match.
 *
 * @param gapStates the number of delete states, and of insert states
 * @param gaussians in each state's mixture
 */
public record LinearStart(int matchStates, int gapStates, int gaussians, long seed) {
    /** The first guess at the probability of each kind of gap. */
    private static final double GAP_SHARE = 0.05;

    public PairHmm<MixtureEmissions> from(List<Frames> pairs) {
        return new PairHmm<>(chain(), emissions(pairs));
    }

    private PairChain chain() {
        int states = matchStates + 2 * gapStates;
        double[][] rows = Matrices.of(
                states,
                states,
                (from, to) -> to < matchStates ? (1 - 2 * GAP_SHARE) / matchStates : GAP_SHARE / gapStates);
        return new PairChain(matchStates, gapStates, gapStates, rows[0], rows);
    }

    private MixtureEmissions emissions(List<Frames> pairs) {
        List<double[]> joined = new ArrayList<>();
        for (Frames pair : pairs) {
            for (int frame = 0; frame < pair.first.length; frame++) {
                joined.add(pair.joined(frame, (int) ((frame + 0.5) * pair.second.length / pair.first.length)));
            }
        }
        return new MixtureEmissions(
                Mixtures.clustered(joined, matchStates, gaussians, seed),
                gaps(pairs, pair -> pair.first),
                gaps(pairs, pair -> pair.second));
    }

    private GaussianMixture gaps(List<Frames> pairs, Function<Frames, double[][]> song) {
        List<double[]> frames = pairs.stream().map(song).flatMap(Arrays::stream).toList();
        return Mixtures.clustered(frames, gapStates, gaussians, seed);
    }
}
