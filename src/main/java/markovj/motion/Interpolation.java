package markovj.motion;

/** How a pixel is taken from between the scanned ones. */
public enum Interpolation {
    /** The nearest pixel as it is, which keeps photon counts and the statistics of their noise. */
    NEAREST,
    /** From 2 x 2 pixels. */
    LINEAR,
    /** From 4 x 4 pixels, which blurs least. Values stay within the frame's own range. */
    CUBIC
}
