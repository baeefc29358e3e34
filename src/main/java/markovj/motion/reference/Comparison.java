package markovj.motion.reference;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import markovj.dsp.Rows;
import markovj.motion.path.Measurement;
import markovj.motion.path.Path;
import markovj.motion.reference.Patches.Likeness;
import markovj.motion.scan.Frame;
import markovj.motion.scan.Scan;

/**
 * Compares one frame with its templates along a path that is being improved. A line's photons are Poisson around the
 * shifted template times a brightness of the line's own; their score and Fisher information are a Gauss-Newton step.
 *
 * <p>The template is linear in the shift around the nearest whole one. So a band's measurement stays exact while its
 * lines remain near those whole shifts, and only bands that have left them are measured again.
 */
public final class Comparison {
    /** How far a line may lie from the whole shift at which it was measured; a little over a half, lest it dither. */
    private static final float LINEAR_PIXELS = 0.6f;
    /** The patches' weights serve until the path has moved this far, in pixels. */
    private static final double WEIGHTS_PIXELS = 1.5;

    private final Scan scan;
    private final Frame frame;
    private final List<Template> templates;
    private final Measurement measurement;
    private final int[] wholeDy;
    private final int[] wholeDx;
    private boolean abandoned;
    private Path weighedAlong;
    private List<float[][]> patchWeights = List.of();

    /** Fills an empty measurement around its trial path. The frame must not change while this is in use. */
    public Comparison(Scan scan, Frame frame, List<Template> templates, Measurement measurement) {
        this.scan = scan;
        this.frame = frame;
        this.templates = templates;
        this.measurement = measurement;
        wholeDy = new int[frame.height()];
        wholeDx = new int[frame.height()];
        weighedAlong = measurement.trial();
        follow(measurement.trial());
    }

    public Measurement measurement() {
        return measurement;
    }

    /** Moves the measurement's trial path, and returns the share of its bands that had to be measured again. */
    public double follow(Path path) {
        measurement.moveTo(path);
        if (!isObserved()) {
            return 0;
        }
        boolean afresh = patchWeights.isEmpty() || weighedAlong.distanceTo(path) > WEIGHTS_PIXELS;
        if (afresh) {
            weighedAlong = path;
            patchWeights = IntStream.range(0, templates.size())
                    .mapToObj(channel -> patches(channel, path).weights())
                    .toList();
        }
        int[] stale = IntStream.range(0, measurement.bands())
                .filter(band -> afresh || hasStrayed(band))
                .toArray();
        if (stale.length > 0) {
            measure(stale);
        }
        return (double) stale.length / measurement.bands();
    }

    /** The frame's correlation with the reference along a path, in patches; NaN if the frame shows nothing. */
    public double correlation(Path path) {
        return meanOfChannels(path, Likeness::correlation);
    }

    /** How much of the reference's pattern the frame shows along the trial path; NaN if it shows nothing. */
    public double contrast() {
        return meanOfChannels(measurement.trial(), Likeness::contrast);
    }

    /** Empties the measurement for good, so that the frame counts as a missing observation. */
    public void abandon() {
        abandoned = true;
        IntStream.range(0, measurement.bands()).forEach(measurement::forget);
    }

    /** Whether the frame has a say in its path. */
    public boolean isObserved() {
        return frame.hasLines() && !abandoned;
    }

    private double meanOfChannels(Path path, ToDoubleFunction<Likeness> figure) {
        return IntStream.range(0, templates.size())
                .mapToObj(channel -> patches(channel, path).likeness())
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    private Patches patches(int channel, Path path) {
        return new Patches(frame.binned(Patches.SIDE, Patches.SIDE), channel, templates.get(channel), path);
    }

    private boolean hasStrayed(int band) {
        for (int line = measurement.firstLine(band); line < measurement.firstLine(band + 1); line++) {
            if (Math.abs(dy(line) - wholeDy[line]) > LINEAR_PIXELS
                    || Math.abs(dx(line) - wholeDx[line]) > LINEAR_PIXELS) {
                return true;
            }
        }
        return false;
    }

    private void measure(int[] bands) {
        BandFit fit = new BandFit(frame.width());
        for (int band : bands) {
            measurement.forget(band);
            for (int channel = 0; channel < templates.size(); channel++) {
                for (int line = measurement.firstLine(band); line < measurement.firstLine(band + 1); line++) {
                    wholeDy[line] = Math.round(dy(line));
                    wholeDx[line] = Math.round(dx(line));
                    fit.weigh(Rows.nearest(patchWeights.get(channel), line / Patches.SIDE));
                    fit.add(
                            frame.photons(channel)[line],
                            frame.isWhole(line) ? null : frame.seen()[line],
                            templates.get(channel),
                            line,
                            dy(line),
                            dx(line));
                }
                fit.reportTo(measurement, band);
            }
        }
    }

    private float dy(int line) {
        return measurement.trial().shift(Path.Y, line);
    }

    private float dx(int line) {
        return measurement.trial().shift(Path.X, line) + scan.residualOffset(line);
    }
}
