package markovj.channels;

/** Which way the current moves when a channel opens. */
public enum Opening {
    AUTO,
    UPWARD,
    DOWNWARD
}
