package markovj.hmm;

/** One observed sequence, as the log-likelihood of each state at each step. */
public interface Evidence {
    int steps();

    /**
     * Sets {@code into[i]} to log p(observation at the step | state i). Minus infinity rules a state out, and zeros
     * stand for a missing observation. Steps may be asked for in any order, and more than once.
     */
    void logLikelihoods(int step, double[] into);

    /** A view of log-likelihoods indexed {@code [step][state]}. */
    static Evidence of(double[][] logLikelihoods) {
        return new Evidence() {
            @Override
            public int steps() {
                return logLikelihoods.length;
            }

            @Override
            public void logLikelihoods(int step, double[] into) {
                System.arraycopy(logLikelihoods[step], 0, into, 0, into.length);
            }
        };
    }
}
