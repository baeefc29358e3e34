package markovj.hmm.pair;

/** What a state emits. A chain's states are numbered in this order. */
public enum Edit {
    /** An element of each sequence. */
    MATCH,
    /** An element of the first sequence alone. */
    DELETE,
    /** An element of the second sequence alone. */
    INSERT
}
