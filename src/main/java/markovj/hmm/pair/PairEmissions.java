package markovj.hmm.pair;

/**
 * What the states of a pair HMM emit, in a form that can be learnt. Implementations are immutable.
 *
 * @param <E> the implementing class
 * @param <P> a pair of sequences
 */
public interface PairEmissions<E extends PairEmissions<E, P>, P> {
    PairEvidence evidence(P pair);

    /** Sums of no data, in any layout. Those of several pairs are added element by element. */
    double[][] emptySums();

    /** What adds a pair's emissions to the sums, each with its weight. */
    PairVisitor accumulator(P pair, double[][] sums);

    /** The M-step: the emissions that best explain the sums. */
    E estimate(double[][] sums);
}
