package markovj.traces;

/** The distribution of the samples within a state. */
public enum Family {
    /** Chosen from the kind of values and the number of columns. */
    AUTO,
    /** A level with Gaussian noise, independent between columns. */
    GAUSSIAN,
    /** A level with Gaussian noise, correlated between columns. */
    FULL_GAUSSIAN,
    /** Several Gaussians, for noise that is skewed or heavy-tailed. */
    MIXTURE,
    /** A linear prediction from the last few samples, for states that differ in their spectrum. */
    AUTOREGRESSIVE,
    /** Counts. */
    POISSON,
    /** Values of 0 or 1. */
    BERNOULLI,
    /** One column of words, or of whole numbers from 0 that stand for symbols. */
    CATEGORICAL;

    boolean isContinuous() {
        return this == GAUSSIAN || this == FULL_GAUSSIAN || this == MIXTURE || this == AUTOREGRESSIVE;
    }
}
