package markovj.motion.track;

import java.util.Comparator;
import java.util.List;

/**
 * What was found for one plane.
 *
 * @param rounds of learning
 * @param converged whether the last round left the sample's paths as they were
 */
public record PlaneFit(List<FrameFit> frames, double lineOffset, int rounds, boolean converged) {
    /** The freest kind of path that any frame has. */
    public Freedom freedom() {
        return frames.stream()
                .map(FrameFit::freedom)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }
}
