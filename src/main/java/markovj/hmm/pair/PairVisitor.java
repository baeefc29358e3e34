package markovj.hmm.pair;

/** Takes the posteriors of a pair HMM as they are computed, so that they need never be stored. */
public interface PairVisitor {
    /**
     * Takes the probability that each state of a kind emits the given elements. A gap comes once for each place in the
     * other sequence at which it could be, and its probabilities add up. Those of about 1e-17 or less are left out.
     *
     * @param first an element of the first sequence, or {@link PairPath#NONE} for an insertion
     * @param second an element of the second sequence, or {@link PairPath#NONE} for a deletion
     */
    void emission(Edit kind, int first, int second, double[] posteriors);
}
