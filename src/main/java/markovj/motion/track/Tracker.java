package markovj.motion.track;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.Replicas;
import markovj.motion.path.Kinematics;
import markovj.motion.path.Measurement;
import markovj.motion.path.Path;
import markovj.motion.scan.Frame;
import markovj.motion.scan.Scan;
import markovj.motion.search.Walk;

/**
 * Everything that is needed to track any block of a plane.
 *
 * @param freedom the freest kind of path to fit
 */
record Tracker(Scan scan, Atlas atlas, Walk walk, Kinematics kinematics, Freedom freedom, Progress progress) {
    /** The workers' frames may fill this share of the heap. */
    private static final double HEAP_SHARE = 0.4;

    /** A frame's bins and weights take this much more room than its pixels. */
    private static final double WITH_BINS = 1.5;

    /** What each line of the blocks says, to learn from. */
    List<BlockFit.Observations> observe(List<Block> blocks, Progress.Stage stage) {
        return run(blocks, Measurement::byLine, BlockFit::observations, stage);
    }

    /** Every frame of the scan, by the movie's replicas if it has any. */
    List<FrameFit> trackAll(Choice choice, String stageName) {
        List<Block> blocks = Block.covering(scan);
        Optional<Replicas> replicas = scan.replicas();
        if (replicas.isEmpty()) {
            return track(blocks, choice, progress.begin(stageName, scan.frames()));
        }
        Lesson lesson = new Lesson(scan.recipe(), atlas.reference, atlas.limit, walk, kinematics, freedom, choice);
        return replicas.get().map(blocks.size(), lesson, stageName, progress).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The frames of some blocks. */
    List<FrameFit> track(List<Block> blocks, Choice choice, Progress.Stage stage) {
        return run(blocks, Measurement::byKnot, fit -> fit.frames(choice), stage).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Tracks blocks side by side, keeping of each only what the function takes from it. */
    private <T> List<T> run(
            List<Block> blocks, Function<Path, Measurement> blank, Function<BlockFit, T> result, Progress.Stage stage) {
        int buffers = Math.min(scan.frames(), Block.length(scan) + 2);
        double bytes = (double) buffers * Float.BYTES * scan.width() * scan.height() * scan.channels() * WITH_BINS;
        int workers = (int) (HEAP_SHARE * Runtime.getRuntime().maxMemory() / bytes);
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(blocks.size());
        Parallel.forEach(
                blocks.size(),
                workers,
                () -> Stream.generate(scan::newFrame).limit(buffers).toList(),
                (List<Frame> frames, int i) -> {
                    results.set(i, result.apply(new BlockFit(this, blank, blocks.get(i), frames)));
                    stage.advance(blocks.get(i).size());
                });
        return IntStream.range(0, blocks.size()).mapToObj(results::get).toList();
    }
}
