package markovj.motion.search;

import java.util.List;
import markovj.motion.path.Path;
import markovj.motion.path.ShiftLimit;
import markovj.motion.reference.Template;
import markovj.motion.scan.Frame;
import markovj.motion.search.Grid.Window;

/**
 * Each line's shift against one edition of the reference. Only a window of the grid is searched, and it is widened for
 * as long as the path presses against its edge. Threads may share one.
 */
public final class LineSearch {
    /** Cells searched beyond the hints. */
    private static final int FIRST_MARGIN = 3;
    /** A path closer than this to the window's edge may be held back by it. */
    private static final int CLEARANCE = 2;
    /** Cells added beyond such a path. */
    private static final int WIDER_MARGIN = 6;

    /** A frame that matches nothing would otherwise search the whole grid. */
    private static final int MOST_WIDENINGS = 4;

    /** A path that is distorted by less than this many cells has stayed in one. */
    private static final double ONE_CELL = 0.3;

    private final Grid grid;
    private final List<LineLikelihood> channels;

    public LineSearch(List<Template> templates, int width, int height, ShiftLimit limit) {
        grid = Grid.of(width, height, limit);
        channels = templates.stream()
                .map(template -> new LineLikelihood(template, grid))
                .toList();
    }

    /**
     * The posterior mean path.
     *
     * @param hints paths near which to look
     * @param trust the factor on every log-likelihood
     */
    public Path find(Frame frame, List<Path> hints, Walk walk, double trust) {
        BinnedFrame binned = new BinnedFrame(frame, grid);
        Window window = grid.around(hints, FIRST_MARGIN);
        for (int widening = 0; ; widening++) {
            LineEvidence evidence = evidence(binned, window, trust);
            Path path = evidence.meanPath(walk, frame.height());
            if (widening == MOST_WIDENINGS || window.contains(grid.around(List.of(path), CLEARANCE))) {
                return path;
            }
            window = window.union(grid.around(List.of(path), WIDER_MARGIN));
        }
    }

    /** A path that stays in one cell says no more than the whole frame's shift there, which is finer than the grid. */
    public Path finer(Path path, Path wholeFrame) {
        int cell = Math.min(grid.binY(), grid.binX());
        return path.distortion() < ONE_CELL * cell && path.distanceTo(wholeFrame) < cell ? wholeFrame : path;
    }

    /** A frame's observations around its known path, to learn the walk from. */
    public LineEvidence evidence(Frame frame, Path path, double trust) {
        return evidence(new BinnedFrame(frame, grid), grid.around(List.of(path), FIRST_MARGIN), trust);
    }

    private LineEvidence evidence(BinnedFrame frame, Window window, double trust) {
        float[][] sums = new float[window.rows() * window.columns()][grid.steps()];
        for (int channel = 0; channel < channels.size(); channel++) {
            channels.get(channel).addTo(sums, frame, channel, window);
        }
        return new LineEvidence(grid, window, sums, trust);
    }
}
