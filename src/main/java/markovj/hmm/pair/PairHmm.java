package markovj.hmm.pair;

/** A chain with its emissions. */
public record PairHmm<E>(PairChain chain, E emissions) {}
