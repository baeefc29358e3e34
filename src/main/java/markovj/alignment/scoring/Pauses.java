package markovj.alignment.scoring;

import markovj.alignment.sound.Sonogram;
import markovj.dsp.Quantiles;
import markovj.dsp.Scalars;
import markovj.hmm.pair.PairEvidence;

/**
 * Where the second song's stretches are likely to begin and end. Birds mostly reorder whole syllables, and the onsets
 * of different syllables sound alike, so without this a stretch would often run on into the wrong one.
 */
public final class Pauses {
    /** The cost of a boundary at a frame of the song's median loudness or more. */
    private static final double LOUD_NATS = 3;

    /** The quantile of the loudness at which a boundary is free. */
    private static final double QUIET_SHARE = 0.02;

    private final double[] logWeights;

    public Pauses(Sonogram song) {
        double[] loudness = Sonogram.loudness(song.standardized());
        double quiet = Quantiles.of(loudness, QUIET_SHARE);
        double range = Math.max(Double.MIN_NORMAL, Quantiles.median(loudness) - quiet);
        logWeights = new double[loudness.length + 1];
        for (int passed = 1; passed < loudness.length; passed++) {
            double level = ((loudness[passed - 1] + loudness[passed]) / 2 - quiet) / range;
            logWeights[passed] = -LOUD_NATS * Scalars.clamp(level, 0, 1);
        }
    }

    /** These boundaries alone, for songs of the same lengths of which nothing else is known. */
    public PairEvidence byChance(PairEvidence songs) {
        return addTo(FrameOdds.even(songs));
    }

    /** The same emissions, with these boundaries. */
    public PairEvidence addTo(PairEvidence odds) {
        return new AdjustedEvidence(odds) {
            @Override
            public double boundary(int passed) {
                return logWeights[passed];
            }
        };
    }
}
