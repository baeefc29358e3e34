package markovj.alignment;

import markovj.alignment.sound.Sonogram;
import markovj.dsp.Quantiles;
import markovj.hmm.pair.PairEvidence;

/**
 * Where the second song's stretches are likely to begin and end. Birds mostly reorder whole syllables, and the onsets
 * of different syllables sound alike, so without this a stretch would often run on into the wrong one.
 */
final class Pauses {
    /** The cost of a boundary at a frame of the song's median loudness or more. */
    private static final double LOUD_NATS = 3;

    /** The quantile of the loudness at which a boundary is free. */
    private static final double QUIET_SHARE = 0.02;

    private final double[] logWeights;

    Pauses(Sonogram song) {
        double[] loudness = Sonogram.loudness(song.standardized());
        double quiet = Quantiles.of(loudness, QUIET_SHARE);
        double range = Math.max(Double.MIN_NORMAL, Quantiles.median(loudness) - quiet);
        logWeights = new double[loudness.length + 1];
        for (int passed = 1; passed < loudness.length; passed++) {
            double level = ((loudness[passed - 1] + loudness[passed]) / 2 - quiet) / range;
            logWeights[passed] = -LOUD_NATS * Math.max(0, Math.min(1, level));
        }
    }

    /** The same emissions, with these boundaries. */
    PairEvidence addTo(PairEvidence odds) {
        return new AdjustedEvidence(odds) {
            @Override
            public double boundary(int passed) {
                return logWeights[passed];
            }
        };
    }
}
