package markovj.motion.reference;

import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Images;
import markovj.dsp.Rows;
import markovj.motion.path.Measurement;
import markovj.motion.path.Path;
import markovj.motion.scan.Frame;
import markovj.motion.scan.Scan;

/**
 * Compares one frame with its templates along trial paths. A line's photons are Poisson around the shifted template
 * times a brightness of the line's own; its score and Fisher information in the shift are one Gauss-Newton step.
 */
public final class Comparison {
    /** Vertical strips, which go to the two halves of a {@link Measurement} in turn. */
    private static final int STRIPS = 8;

    private final Scan scan;
    private final Frame frame;
    private final List<Template> templates;
    private final List<float[][]> patchPhotons;
    private final float[][] patchSeen;

    /** The frame must not change while this is in use. */
    public Comparison(Scan scan, Frame frame, List<Template> templates) {
        this.scan = scan;
        this.frame = frame;
        this.templates = templates;
        patchPhotons = IntStream.range(0, frame.channels())
                .mapToObj(channel -> Images.bin(frame.photons(channel), Patches.SIDE, Patches.SIDE))
                .toList();
        patchSeen = Images.bin(frame.seen(), Patches.SIDE, Patches.SIDE);
    }

    /** The frame's correlation with the reference along a path, in patches, averaged over channels. */
    public double correlation(Path path) {
        return IntStream.range(0, templates.size())
                .mapToDouble(channel -> patches(channel, path).correlation())
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    public Measurement measure(Path trial) {
        Measurement measurement = new Measurement(trial);
        float[] patchRow = new float[frame.width()];
        float[] weights = new float[frame.width()];
        for (int channel = 0; channel < templates.size() && frame.hasLines(); channel++) {
            float[][] patchWeights = patches(channel, trial).weights();
            for (int line = 0; line < frame.height(); line++) {
                if (line % Patches.SIDE == 0) {
                    float[] source = Rows.nearest(patchWeights, line / Patches.SIDE);
                    for (int x = 0; x < patchRow.length; x++) {
                        patchRow[x] = source[Math.min(source.length - 1, x / Patches.SIDE)];
                    }
                }
                if (!frame.isLost(line)) {
                    Rows.multiply(patchRow, frame.seen()[line], weights);
                    measureLine(channel, line, trial, weights, measurement);
                }
            }
        }
        return measurement;
    }

    private Patches patches(int channel, Path path) {
        return new Patches(patchPhotons.get(channel), patchSeen, templates.get(channel), path);
    }

    private void measureLine(int channel, int line, Path trial, float[] weights, Measurement measurement) {
        Template template = templates.get(channel);
        float y = template.margin + line + trial.shift(Path.Y, line);
        float x = template.margin + trial.shift(Path.X, line) + scan.residualOffset(line);
        float[] photons = frame.photons(channel)[line];
        for (int half = 0; half < 2; half++) {
            LineFit fit = new LineFit();
            for (int strip = half; strip < STRIPS; strip += 2) {
                fit.add(
                        photons,
                        weights,
                        strip * photons.length / STRIPS,
                        (strip + 1) * photons.length / STRIPS,
                        template,
                        y,
                        x);
            }
            fit.reportTo(measurement, half, line);
        }
    }
}
