package markovj.traces;

/** How the number of states is chosen. */
public enum Criterion {
    /** BIC that allows for correlated noise, and asks each state to matter however long the recording is. */
    AUTO,
    /** The Bayesian information criterion as it stands. */
    BIC,
    /** The likelihood of held-out stretches. */
    CROSS_VALIDATION
}
