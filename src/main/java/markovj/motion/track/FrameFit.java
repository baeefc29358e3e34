package markovj.motion.track;

import java.io.Serializable;
import markovj.motion.path.Path;

/**
 * What was found for one frame.
 *
 * @param uncertainty the posterior's root mean square distance from the path, in pixels
 * @param correlation with the reference along the path, or NaN if the frame shows nothing
 * @param rawCorrelation the same without correction
 */
public record FrameFit(
        Path path,
        Freedom freedom,
        double uncertainty,
        double correlation,
        double rawCorrelation,
        int lostLines,
        boolean dark,
        boolean usable,
        boolean atLimit)
        implements Serializable {}
