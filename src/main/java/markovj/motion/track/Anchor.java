package markovj.motion.track;

import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;
import markovj.dsp.Quantiles;
import markovj.motion.path.Path;
import markovj.motion.path.ShiftLimit;

/**
 * A shift or a distortion that every frame shares could as well belong to the reference, so the data cannot settle it.
 * It is settled by taking the median frame to lie at zero, and calm frames to be undistorted on average.
 */
final class Anchor {
    /** Keeps the weights finite when frames have no distortion at all; in pixels. */
    private static final double LEAST_DISTORTION = 0.01;

    private Anchor() {}

    static SortedMap<Integer, Path> apply(SortedMap<Integer, Path> paths, ShiftLimit limit) {
        Path shared = sharedDistortion(paths.values()).plus(1, medianShift(paths.values()));
        SortedMap<Integer, Path> anchored = new TreeMap<>();
        paths.forEach((frame, path) -> anchored.put(frame, path.plus(-1, shared).within(limit)));
        return anchored;
    }

    private static Path medianShift(Collection<Path> paths) {
        return Path.constant(
                paths.iterator().next().lines(),
                Quantiles.median(
                        paths.stream().mapToDouble(path -> path.mean(Path.Y)).toArray()),
                Quantiles.median(
                        paths.stream().mapToDouble(path -> path.mean(Path.X)).toArray()));
    }

    private static Path sharedDistortion(Collection<Path> paths) {
        double usual = LEAST_DISTORTION
                + 1
                        * Quantiles.median(
                                paths.stream().mapToDouble(Path::distortion).toArray());
        int lines = paths.iterator().next().lines();
        Path sum = Path.constant(lines, 0, 0);
        double total = 0;
        for (Path path : paths) {
            double weight = 1 / (1 + Math.pow(path.distortion() / usual, 2));
            sum = sum.plus(weight, path).plus(-weight, Path.constant(lines, path.mean(Path.Y), path.mean(Path.X)));
            total += weight;
        }
        return Path.constant(lines, 0, 0).plus(1 / total, sum);
    }
}
