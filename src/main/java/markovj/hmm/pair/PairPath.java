package markovj.hmm.pair;

import java.util.List;

/**
 * One alignment.
 *
 * @param logProbability the logarithm of the product of its moves' weights and its emissions
 */
public record PairPath(List<Step> steps, double logProbability) {
    /** In place of the element that a step does not emit. */
    public static final int NONE = -1;

    public PairPath {
        steps = List.copyOf(steps);
    }

    /**
     * A state and the elements that it emits.
     *
     * @param opening whether it begins the path, or a stretch of a local path
     */
    public record Step(int state, int first, int second, boolean opening) {
        public Edit kind() {
            return first == NONE ? Edit.INSERT : second == NONE ? Edit.DELETE : Edit.MATCH;
        }
    }

    /** The steps that match two elements. */
    public List<Step> matches() {
        return steps.stream().filter(step -> step.kind() == Edit.MATCH).toList();
    }
}
