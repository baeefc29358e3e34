package markovj.motion.path;

import static markovj.motion.path.Path.X;
import static markovj.motion.path.Path.Y;

/**
 * What each line of one frame says about its own shift, in the neighbourhood of a trial path.
 *
 * <p>The frame is cut into vertical strips that go to two halves in turn. Both halves see the same motion, but
 * different photons and different cells; so their disagreement measures the noise, and each can test the other.
 */
public final class Measurement {
    final Quadratics[] halves;

    private final Path trial;

    /** A measurement that says nothing yet. */
    public Measurement(Path trial) {
        this.trial = trial;
        halves = new Quadratics[] {new Quadratics(trial.lines()), new Quadratics(trial.lines())};
    }

    public Path trial() {
        return trial;
    }

    /** Adds one half of one line: its Fisher information, and the slope of its log-likelihood at the trial path. */
    public void add(int half, int line, double yy, double xx, double yx, double scoreY, double scoreX) {
        double dy = trial.shift(Y, line);
        double dx = trial.shift(X, line);
        halves[half].add(line, yy, xx, yx, scoreY + yy * dy + yx * dx, scoreX + yx * dy + xx * dx);
    }

    Quadratics whole() {
        Quadratics whole = new Quadratics(trial.lines());
        whole.addAll(0, halves[0], 1, 1);
        whole.addAll(0, halves[1], 1, 1);
        return whole;
    }
}
