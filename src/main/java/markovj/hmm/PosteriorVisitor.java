package markovj.hmm;

/**
 * Receives posteriors as {@link ForwardBackward} finds them, from the last step to the first, so that nothing need be
 * stored. The arrays are reused: read them, but neither keep nor change them.
 */
public interface PosteriorVisitor {
    /** Takes P(state at the step | all observations). */
    default void state(int step, double[] posterior) {}

    /**
     * Takes P(i at the step, j at the next | all observations) as {@code filtered[i]} A(i, j) {@code onward[j]}. Where
     * those factors would leave the range of a double, a step comes in several calls, whose products add up.
     */
    default void transition(int step, double[] filtered, double[] onward) {}
}
