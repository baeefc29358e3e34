package markovj.states.glm;

import markovj.states.glm.design.Design;
import markovj.states.glm.design.Stretch;

/**
 * Poisson counts, and at most one switch on entering a bin: from i to j with the probability q(i, j) dt / (1 + the sum
 * of q(i, k) dt over the other states k).
 */
final class BinnedPass extends Pass {
    BinnedPass(Design design, Stretch stretch, Weights weights) {
        super(design, stretch, weights);
    }

    @Override
    void prepare(int step) {
        double bin = length(step);
        int count = count(step);
        for (int from = 0; from < states; from++) {
            double[][] row = rates[from];
            double leaving = 0;
            for (int to = 0; to < states; to++) {
                leaving += to == from ? 0 : row[to][step];
            }
            double staying = 1 / (1 + leaving * bin);
            int at = (step * states + from) * states;
            for (int to = 0; to < states; to++) {
                if (to != from) {
                    // The first bin takes its state from the initial distribution.
                    row[to][step] *= step == 0 ? 0 : staying;
                    moves[at + to] = row[to][step] * bin;
                }
            }
            moves[at + from] = step == 0 ? 1 : staying;
            double firing = row[from][step];
            evidence[step * states + from] = (count == 0 ? 0 : count * Math.log(firing)) - firing * bin;
        }
    }

    @Override
    public void transition(int step, double[] filtered, double[] onward) {
        for (int from = 0, at = step * states * states; from < states; from++) {
            for (int to = 0; to < states; to++, at++) {
                double pair = filtered[from] * moves[at] * onward[to];
                origins[from][step] += pair;
                posteriors[to][step] += pair;
                if (to != from) {
                    switches[from][to][step] += pair;
                }
            }
        }
    }
}
