package markovj.motion.track;

/** The kinds of path, from the simplest. */
public enum Freedom {
    STILL,
    BY_FRAME,
    BY_LINE
}
