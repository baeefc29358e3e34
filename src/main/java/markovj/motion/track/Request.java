package markovj.motion.track;

import java.util.List;
import markovj.motion.path.ShiftLimit;
import org.jspecify.annotations.Nullable;

/**
 * What the user decided for one plane.
 *
 * @param freedom the kind of path, or null to choose it
 * @param reference an image for each tracked channel, or none to learn them
 */
public record Request(
        ShiftLimit limit, @Nullable Freedom freedom, List<float[][]> reference, boolean removeLineOffset) {
    /** The freest kind of path that may be needed. */
    Freedom freest() {
        return freedom == null ? Freedom.BY_LINE : freedom;
    }
}
