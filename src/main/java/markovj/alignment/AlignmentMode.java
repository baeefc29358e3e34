package markovj.alignment;

/** Which alignments of two songs are allowed. */
public enum AlignmentMode {
    /** One path through the whole of both, in order. */
    GLOBAL,
    /** Each stretch of the second song is traced to its source anywhere in the first, or to none. */
    LOCAL
}
