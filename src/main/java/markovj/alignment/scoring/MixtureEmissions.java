package markovj.alignment.scoring;

import markovj.dsp.Vectors;
import markovj.hmm.emission.GaussianMixture;
import markovj.hmm.emission.Observations;
import markovj.hmm.pair.Edit;
import markovj.hmm.pair.PairEmissions;
import markovj.hmm.pair.PairEvidence;
import markovj.hmm.pair.PairVisitor;
import org.apache.commons.math3.util.MathArrays;

/**
 * A mixture of Gaussians in every state. A match state's is over a frame of the first song joined to one of the second.
 * Updates leave the gap states' as they are, fitted to all the frames of their song: any sound may be dropped from a
 * new rendition, but the gaps of the training pairs are only the few frames by which their tempos differ.
 */
public record MixtureEmissions(GaussianMixture matches, GaussianMixture deletions, GaussianMixture insertions)
        implements PairEmissions<MixtureEmissions, MixtureEmissions.Frames> {
    /** Emissions less probable than this are not worth the time that it takes to add them. */
    private static final double NEGLIGIBLE = 1e-9;

    /** The features of two songs, indexed {@code [frame][dimension]}. */
    public static final class Frames {
        final double[][] first;
        final double[][] second;

        Frames(double[][] first, double[][] second) {
            this.first = first;
            this.second = second;
        }

        double[] joined(int firstFrame, int secondFrame) {
            return MathArrays.concatenate(first[firstFrame], second[secondFrame]);
        }
    }

    public MixtureEmissions {
        if (matches.dimensions() != 2 * deletions.dimensions() || insertions.dimensions() != deletions.dimensions()) {
            throw new IllegalArgumentException("its states differ in their dimensions");
        }
    }

    @Override
    public PairEvidence evidence(Frames pair) {
        return new MixtureEvidence(this, pair);
    }

    @Override
    public double[][] emptySums() {
        return matches.emptySums();
    }

    @Override
    public PairVisitor accumulator(Frames pair, double[][] sums) {
        return (kind, first, second, weights) -> {
            if (kind == Edit.MATCH && Vectors.sum(weights) > NEGLIGIBLE) {
                matches.accumulate(Observations.ofRows(new double[][] {pair.joined(first, second)}), 0, weights, sums);
            }
        };
    }

    @Override
    public MixtureEmissions estimate(double[][] sums) {
        return new MixtureEmissions(matches.estimate(sums), deletions, insertions);
    }
}
