package markovj.motion.track;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import markovj.motion.path.Kinematics;
import markovj.motion.path.Measurement;
import markovj.motion.path.Path;
import markovj.motion.path.PathSmoother;
import markovj.motion.path.ShiftLimit;

/**
 * The kind of path that frames get.
 *
 * @param strict whether even a frame that clearly moved more freely is held to that kind
 */
record Choice(Freedom freedom, boolean strict) implements Serializable {
    /** The sample may have missed a jolt, so a frame keeps its own path if that explains it better by this much. */
    static final double COMPELLING_NATS = 40;

    /** One frame's path, the kind that it is of, and its posterior's root mean square distance from it in pixels. */
    record Verdict(Path path, Freedom freedom, double uncertainty) {}

    /** The path of each of a run of frames, given a fit to them with the most freedom allowed. */
    List<Verdict> apply(List<Measurement> run, PathSmoother freest, Kinematics kinematics, ShiftLimit limit) {
        PathSmoother plain = freedom == Freedom.BY_LINE ? freest : kinematics.smooth(run, false);
        return IntStream.range(0, run.size())
                .mapToObj(i -> {
                    Path own = freest.path(i).within(limit);
                    Path path = freedom == Freedom.STILL
                            ? Path.constant(own.lines(), 0, 0)
                            : plain.path(i).within(limit);
                    boolean compelled = !strict
                            && freedom != Freedom.BY_LINE
                            && kinematics.preference(run.get(i), own, path) > COMPELLING_NATS;
                    return compelled
                            ? new Verdict(own, Freedom.BY_LINE, freest.uncertainty(i))
                            : new Verdict(path, freedom, plain.uncertainty(i));
                })
                .toList();
    }
}
