package markovj.hmm.emission;

/** How training treats the variances or covariances of Gaussian emissions. */
public enum Spread {
    /** Each state has its own. */
    FREE,
    /** All states share one. Start them equal, or the first update may lower the likelihood. */
    TIED,
    /** They stay as they were given. */
    FIXED;

    /** How many separate ones are estimated. */
    int count(int states) {
        return switch (this) {
            case FREE -> states;
            case TIED -> 1;
            case FIXED -> 0;
        };
    }
}
