package markovj.motion.path;

import static markovj.motion.path.Path.X;
import static markovj.motion.path.Path.Y;

/**
 * What each band of lines in a frame says about its own shift, in the neighbourhood of a trial path.
 *
 * <p>The frame is cut into vertical strips that go to two halves in turn. Both halves see the same motion, but
 * different photons and different cells; so their disagreement measures the noise, and each can test the other.
 */
public final class Measurement {
    final Quadratics[] halves;

    private final int linesPerBand;
    private Path trial;

    private Measurement(Path trial, int linesPerBand) {
        this.trial = trial;
        this.linesPerBand = linesPerBand;
        int bands = (trial.lines() - 1) / linesPerBand + 1;
        halves = new Quadratics[] {new Quadratics(bands), new Quadratics(bands)};
    }

    /** An empty measurement of single lines, which learning needs in order to see the scanner's faults. */
    public static Measurement byLine(Path trial) {
        return new Measurement(trial, 1);
    }

    /** An empty measurement of bands as fine as the path's knots, which is quicker and all that tracking needs. */
    public static Measurement byKnot(Path trial) {
        return new Measurement(trial, PathPrior.linesPerKnot(trial.lines()));
    }

    public Path trial() {
        return trial;
    }

    /** Sets the path at which later scores are taken. What was measured before still holds. */
    public void moveTo(Path path) {
        trial = path;
    }

    /** The first line of a band; after the last band, the frame's height. */
    public int firstLine(int band) {
        return Math.min(trial.lines(), band * linesPerBand);
    }

    public void forget(int band) {
        halves[0].clear(band);
        halves[1].clear(band);
    }

    int linesPerBand() {
        return linesPerBand;
    }

    /** Adds one half of one band: its Fisher information, and the slope of its log-likelihood at the trial path. */
    public void add(int half, int band, double yy, double xx, double yx, double scoreY, double scoreX) {
        double dy = trial.centreOf(Y, band, linesPerBand);
        double dx = trial.centreOf(X, band, linesPerBand);
        halves[half].add(band, yy, xx, yx, scoreY + yy * dy + yx * dx, scoreX + yx * dy + xx * dx);
    }

    public int bands() {
        return halves[0].knots();
    }

    Quadratics whole() {
        Quadratics whole = new Quadratics(bands());
        whole.addAll(0, halves[0], 1);
        whole.addAll(0, halves[1], 1);
        return whole;
    }
}
