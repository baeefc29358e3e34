package markovj.motion.track;

import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Partition;
import markovj.motion.scan.Scan;

/**
 * Consecutive frames that are tracked together, with one more on each side for context. Blocks depend on nothing but
 * the movie's size, so results do not depend on the threads.
 *
 * @param end the frame after the last
 */
record Block(int first, int end) {
    private static final int MOST_FRAMES = 25;
    private static final int LEAST_FRAMES = 4;
    /** Fewer frames are taken if they would hold more pixels than this. */
    private static final int MOST_PIXELS = 1 << 23;

    /** Blocks of nearly equal length that cover a scan. */
    static List<Block> covering(Scan scan) {
        Partition blocks = Partition.even(scan.frames(), (scan.frames() - 1) / length(scan) + 1);
        return IntStream.range(0, blocks.count())
                .mapToObj(i -> new Block(blocks.start(i), blocks.end(i)))
                .toList();
    }

    /** The most frames in a block of this scan, without context. */
    static int length(Scan scan) {
        long pixels = (long) scan.width() * scan.height() * scan.channels();
        return (int) Math.max(LEAST_FRAMES, Math.min(MOST_FRAMES, MOST_PIXELS / pixels));
    }

    int size() {
        return end - first;
    }

    IntStream frames() {
        return IntStream.range(first, end);
    }

    Block withContext(int frames) {
        return new Block(Math.max(0, first - 1), Math.min(frames, end + 1));
    }
}
