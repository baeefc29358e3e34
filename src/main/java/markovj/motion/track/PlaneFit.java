package markovj.motion.track;

import java.util.List;

/**
 * What was found for one plane.
 *
 * @param rounds of learning
 * @param converged whether the last round left the sample's paths as they were
 */
public record PlaneFit(List<FrameFit> frames, Freedom freedom, double lineOffset, int rounds, boolean converged) {}
