package markovj.states;

/** The models of Find States. */
public enum StateKind {
    /** Poisson neurons whose rates switch with a Markov chain, in bins. */
    POISSON,
    /** The same in continuous time, from the exact spike times. */
    CONTINUOUS,
    /** An interval density for each neuron in each state. */
    RENEWAL,
    /** Two states of Poisson neurons, each with an explicit distribution of its durations. */
    UP_DOWN
}
