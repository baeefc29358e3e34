package markovj.hmm.pair;

/**
 * Two sequences, as the log-likelihood of each state's emissions. Elements count from 0, and states from 0 within their
 * kind. Minus infinity rules an emission out. Anything may be asked for in any order, and more than once.
 */
public interface PairEvidence {
    int firstLength();

    int secondLength();

    /**
     * Sets {@code into[state][first]} for matching one element of the second sequence with each element of the first
     * from {@code from} to just before {@code to}.
     */
    void matches(int second, int from, int to, double[][] into);

    /** For an element of the first sequence in a delete state. */
    double deletion(int state, int first);

    /** For an element of the second sequence in an insert state. */
    double insertion(int state, int second);

    /**
     * The log weight, at most 0, of a local stretch beginning or ending where so many elements of the second sequence
     * have passed.
     */
    default double boundary(int passed) {
        return 0;
    }
}
