package markovj.traces;

/** How each sample is given its state. */
public enum Decoding {
    /** Causal for a classifier or a model that adapts, and otherwise Viterbi. */
    AUTO,
    /** The most probable path, with posteriors from the whole sweep. */
    VITERBI,
    /** The most probable state given the samples so far, as a live system would find it. */
    CAUSAL
}
