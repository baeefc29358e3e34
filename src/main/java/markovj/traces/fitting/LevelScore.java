package markovj.traces.fitting;

import java.util.List;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.emission.Observations;
import markovj.hmm.learning.Hmm;

/**
 * The score of {@link Criterion#AUTO} for levels in noise. It is shown fits of one state, then two and so on, and
 * measures each against the best so far.
 *
 * <p>Plain BIC keeps adding states to a real recording, because slicing correlated noise into levels predicts it
 * better. Here more states must earn their place in one of two ways: each has its own peak in the histogram, or they
 * improve the fit in time even when the noise may be autoregressive, which gains nothing from slices. A model with a
 * state of stray samples or of edges, or with two states at one level, is never the best.
 */
final class LevelScore {
    /** In time, each state must gain this much a sample, since enough data reveal some flaw in any model. */
    static final double NATS_PER_SAMPLE = 0.01;

    private double bestScore;
    private double bestInTime = Double.NEGATIVE_INFINITY;
    private double bestHistogram;

    double of(Fit<? extends Hmm<?>> fit, List<Observations> sample) {
        Hmm<?> model = fit.model();
        Candidate candidate = new Candidate(model, sample);
        double cost = candidate.parameterCost() * (model.emissions().freeParameters() + model.states());
        double histogram = candidate.histogramFit() - cost;
        double inTime = Math.max(fit.logLikelihood(), candidate.fitWithCorrelatedNoise())
                - cost
                - NATS_PER_SAMPLE * candidate.steps() * model.states();
        boolean peaks = candidate.hasSeparatePeaks();
        double gain = peaks ? Math.max(inTime - bestInTime, histogram - bestHistogram) : inTime - bestInTime;
        boolean spurious = candidate.hasStrayState() || candidate.hasTwins() || (!peaks && candidate.hasEdgeState());
        double score = model.states() == 1 ? 0 : bestScore + (spurious ? -Math.abs(gain) : gain);
        if (model.states() == 1 || score > bestScore) {
            bestScore = score;

            bestHistogram = histogram;
        }
        bestInTime = Math.max(bestInTime, inTime);
        return score;
    }
}
