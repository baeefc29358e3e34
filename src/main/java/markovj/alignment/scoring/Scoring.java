package markovj.alignment.scoring;

import markovj.alignment.sound.Sonogram;
import markovj.hmm.pair.PairChain;
import markovj.hmm.pair.PairEvidence;

/** A model of how two songs correspond. */
public interface Scoring {
    PairChain chain();

    /** Indexed {@code [frame][dimension]}. */
    double[][] features(Sonogram song);

    /** The emissions of two songs' features, as log-odds against unrelated songs. */
    PairEvidence odds(double[][] first, double[][] second);
}
