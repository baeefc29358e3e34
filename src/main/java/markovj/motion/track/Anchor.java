package markovj.motion.track;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import markovj.motion.path.Path;
import markovj.motion.path.ShiftLimit;

/**
 * A shift or a distortion that every frame shares could as well belong to the reference, so the data cannot settle it.
 * It is settled by taking the median frame to lie at zero, and calm frames to be undistorted on average.
 */
final class Anchor {
    /** Keeps the weights finite when frames have no distortion at all; in pixels. */
    private static final double LEAST_DISTORTION = 0.01;
    /** Which frames look calm depends on the answer, so it is found in passes. */
    private static final int PASSES = 3;
    /** A frame's calm is judged together with this many on each side, since one alone may look calm by chance. */
    private static final int NEIGHBOURS = 2;

    private Anchor() {}

    static SortedMap<Integer, Path> apply(SortedMap<Integer, Path> paths, ShiftLimit limit) {
        List<Path> all = List.copyOf(paths.values());
        List<Path> distortions = all.stream().map(Path::centred).toList();
        Path shared = Path.constant(all.get(0).lines(), 0, 0);
        for (int pass = 0; pass < PASSES; pass++) {
            shared = calmMean(distortions, shared);
        }
        Path origin = shared.plus(1, Path.constant(shared.lines(), median(all, Path.Y), median(all, Path.X)));
        SortedMap<Integer, Path> anchored = new TreeMap<>(paths);
        anchored.replaceAll((frame, path) -> path.plus(-1, origin).within(limit));
        return anchored;
    }

    /** One frame's own shift, never a value between two: frames that lie whole pixels from it then need no blurring. */
    private static double median(List<Path> paths, int axis) {
        return paths.stream().mapToDouble(path -> path.mean(axis)).sorted().toArray()[paths.size() / 2];
    }

    /** The mean, with each frame weighted by one over the variance around it. */
    private static Path calmMean(List<Path> distortions, Path guess) {
        double[] distances = distortions.stream().mapToDouble(guess::distanceTo).toArray();
        Path mean = guess;
        double total = 0;
        for (int i = 0; i < distances.length; i++) {
            double variance = Arrays.stream(
                            distances, Math.max(0, i - NEIGHBOURS), Math.min(distances.length, i + NEIGHBOURS + 1))
                    .map(distance -> distance * distance)
                    .average()
                    .orElseThrow();
            double weight = 1 / (variance + LEAST_DISTORTION * LEAST_DISTORTION);
            total += weight;
            mean = mean.towards(distortions.get(i), weight / total);
        }
        return mean;
    }
}
