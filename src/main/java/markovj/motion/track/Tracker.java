package markovj.motion.track;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.motion.path.Kinematics;
import markovj.motion.scan.Frame;
import markovj.motion.scan.Scan;
import markovj.motion.search.Walks;

/**
 * Everything that is needed to track any block of a plane.
 *
 * @param freedom the freest kind of path to fit
 */
record Tracker(Scan scan, Atlas atlas, Walks walks, Kinematics kinematics, Freedom freedom) {
    /** The workers' frames may fill this share of the heap. */
    private static final double HEAP_SHARE = 0.4;

    /** Tracks blocks side by side, keeping of each only what the function takes from it. */
    <T> List<T> track(List<Block> blocks, Function<BlockFit, T> result, Progress.Stage stage) {
        int buffers = Math.min(scan.frames(), Block.length(scan) + 2);
        double bytes = (double) buffers * Float.BYTES * scan.width() * scan.height() * (scan.channels() + 1);
        int workers = (int) (HEAP_SHARE * Runtime.getRuntime().maxMemory() / bytes);
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(blocks.size());
        Parallel.forEach(
                blocks.size(),
                workers,
                () -> Stream.generate(scan::newFrame).limit(buffers).toList(),
                (List<Frame> frames, int i) -> {
                    results.set(
                            i,
                            result.apply(new BlockFit(scan, atlas, walks, kinematics, freedom, blocks.get(i), frames)));
                    stage.advance(blocks.get(i).size());
                });
        return IntStream.range(0, blocks.size()).mapToObj(results::get).toList();
    }
}
