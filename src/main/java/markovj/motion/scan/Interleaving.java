package markovj.motion.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.dsp.Quantiles;

/**
 * Notices channels or planes that take turns in a file whose header does not say so. Then frames that lie a whole turn
 * apart are much more alike than neighbours, which is otherwise never so.
 */
public final class Interleaving {
    private static final int LONGEST_TURN = 16;
    /** Turns that must be seen. */
    private static final int TURNS = 3;
    /** Frames are compared in about this many blocks a side, which motion hardly changes. */
    private static final int BLOCKS = 8;
    /** Frames a turn apart differ by less than this share of what neighbours do, in mean square. */
    private static final double ALIKE = 0.25;

    private Interleaving() {}

    /** The number of frames after which the first frames of a scan repeat, if they do. */
    public static OptionalInt of(Scan scan, Progress progress) {
        List<float[][]> frames = new ArrayList<>();
        Frame frame = scan.newFrame();
        for (int index = 0; index < Math.min(scan.frames(), TURNS * LONGEST_TURN); index++) {
            progress.checkCancelled();
            frames.add(scan.read(index, frame)
                    .binned(scan.height() / BLOCKS, scan.width() / BLOCKS)
                    .photons(0));
        }
        double neighbours = difference(frames, 1);
        return IntStream.rangeClosed(2, frames.size() / TURNS)
                .filter(turn -> difference(frames, turn) < ALIKE * neighbours)
                .findFirst();
    }

    private static double difference(List<float[][]> frames, int apart) {
        return Quantiles.median(IntStream.range(apart, frames.size())
                .mapToDouble(i -> squaredDistance(frames.get(i), frames.get(i - apart)))
                .toArray());
    }

    private static double squaredDistance(float[][] first, float[][] second) {
        double sum = 0;
        for (int row = 0; row < first.length; row++) {
            for (int column = 0; column < first[row].length; column++) {
                sum += Math.pow(first[row][column] - second[row][column], 2);
            }
        }
        return sum;
    }
}
