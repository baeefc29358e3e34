package markovj.motion;

/** What a corrected frame shows where its tissue was not scanned. */
public enum Fill {
    /** The nearest scanned pixel. */
    EDGE,
    /** The mean corrected image, so that a trace from the border shows no false event. */
    MEAN,
    /** Zero. */
    ZERO,
    /** Not a number, for a 32-bit movie. */
    NAN
}
