package markovj.motion.search;

import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.hmm.ForwardBackward;
import markovj.hmm.GridWalk;
import markovj.hmm.PosteriorVisitor;
import markovj.motion.path.Path;
import markovj.motion.search.Grid.Window;

/** One frame as the observations of a hidden Markov model, whose steps are lines and whose states are shifts. */
public final class LineEvidence implements Evidence {
    private final Grid grid;
    private final Window window;
    /** Indexed {@code [state][step]}. */
    private final float[][] logLikelihoods;

    private final double trust;

    LineEvidence(Grid grid, Window window, float[][] logLikelihoods, double trust) {
        this.grid = grid;
        this.window = window;
        this.logLikelihoods = logLikelihoods;
        this.trust = trust;
    }

    @Override
    public int steps() {
        return grid.steps();
    }

    @Override
    public void logLikelihoods(int step, double[] into) {
        for (int state = 0; state < into.length; state++) {
            into[state] = trust * logLikelihoods[state][step];
        }
    }

    GridWalk onGrid(Walk walk) {
        return new GridWalk(window.rows(), window.columns(), walk.decay());
    }

    /** The posterior mean of each line's shift. */
    Path meanPath(Walk walk, int lines) {
        double[][] means = new double[2][steps()];
        ForwardBackward.smooth(Chain.uniform(onGrid(walk)), this, new PosteriorVisitor() {
            @Override
            public void state(int step, double[] posterior) {
                double y = window.top();
                double x = window.left();
                for (int row = 0, state = 0; row < window.rows(); row++) {
                    for (int column = 0; column < window.columns(); column++, state++) {
                        y += row * posterior[state];
                        x += column * posterior[state];
                    }
                }
                means[Path.Y][step] = y * grid.binY();
                means[Path.X][step] = x * grid.binX();
            }
        });
        return Path.through(means, 0, steps(), grid.binY(), lines);
    }
}
