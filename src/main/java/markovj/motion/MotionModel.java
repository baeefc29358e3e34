package markovj.motion;

/** How freely the tissue is taken to move. */
public enum MotionModel {
    /** The simplest of the others that the movie supports. */
    AUTO,
    /** No motion. */
    NONE,
    /** One shift for each frame. */
    WHOLE_FRAME,
    /** One shift for each scan line. */
    PER_LINE
}
