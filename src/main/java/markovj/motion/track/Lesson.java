package markovj.motion.track;

import java.util.List;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.data.Replicas;
import markovj.motion.path.Kinematics;
import markovj.motion.path.ShiftLimit;
import markovj.motion.reference.Reference;
import markovj.motion.scan.Scan;
import markovj.motion.search.Walk;

/**
 * All that was learnt of one plane, with which another process tracks a range of its blocks exactly as this one would.
 *
 * @param freedom the freest kind of path to fit
 */
record Lesson(
        Scan.Recipe recipe,
        Reference reference,
        ShiftLimit limit,
        Walk walk,
        Kinematics kinematics,
        Freedom freedom,
        Choice choice)
        implements Replicas.Work<List<FrameFit>> {

    @Override
    public List<FrameFit> on(Movie movie, int first, int end, Progress progress) {
        Scan scan = recipe.scan(movie);
        return new Tracker(scan, new Atlas(scan, reference, limit), walk, kinematics, freedom, progress)
                .track(Block.covering(scan).subList(first, end), choice, steps -> progress.checkCancelled());
    }
}
