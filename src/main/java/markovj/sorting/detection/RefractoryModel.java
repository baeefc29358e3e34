package markovj.sorting.detection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.dsp.Vectors;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.hmm.ExpectationMaximization.Update;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.hmm.StatePath;
import markovj.hmm.Viterbi;
import markovj.hmm.emission.FullGaussian;
import markovj.sorting.rings.RingSpace;

/**
 * One ring: a state that is ready to fire, a state for the spike, and then states in which it cannot fire. The features
 * are Gaussian in the spike's state, and N(0, I) in all others. Likelihoods are ratios to that of noise alone.
 *
 * @param interval the fewest samples from one spike to the next
 * @param firing the probability of a spike at each sample from then on
 */
record RefractoryModel(int interval, double firing, FullGaussian spike) {
    private static final int SPIKE = 1;
    private static final double LEAST_FIRING = 1e-12;

    /**
     * What the features say of a stretch.
     *
     * @param spikes the probability of a spike at each sample
     * @param chances the expected number of samples at which one could have come
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Posterior(double[] spikes, double chances, double logLikelihood) {}

    /** One E-step and M-step. */
    Update<RefractoryModel> improve(List<FeatureTrace> traces) {
        List<Posterior> posteriors = Parallel.map(traces.size(), i -> posterior(traces.get(i)));
        double[][] sums = spike.emptySums();
        double spikes = 0;
        double chances = 0;
        double logLikelihood = 0;
        for (int i = 0; i < traces.size(); i++) {
            FeatureTrace trace = traces.get(i);
            Posterior posterior = posteriors.get(i);
            trace.eligible().stream()
                    .forEach(step -> spike.accumulate(
                            trace, step, new double[] {posterior.spikes()[step]}, sums));
            spikes += Vectors.sum(posterior.spikes());
            chances += posterior.chances();
            logLikelihood += posterior.logLikelihood();
        }
        return new Update<>(
                logLikelihood,
                new RefractoryModel(interval, Math.max(LEAST_FIRING, spikes / chances), spike.estimate(sums)));
    }

    Posterior posterior(FeatureTrace trace) {
        double[] spikes = new double[trace.steps()];
        double[] chances = {1};
        double logLikelihood = ForwardBackward.smooth(chain(), evidence(trace), new PosteriorVisitor() {
            @Override
            public void state(int step, double[] posterior) {
                spikes[step] = posterior[SPIKE];
                chances[0] += step + 1 < spikes.length ? posterior[0] + posterior[interval] : 0;
            }
        });
        return new Posterior(spikes, chances[0], logLikelihood);
    }

    /** The samples of the most probable spike train. */
    int[] decode(FeatureTrace trace) {
        StatePath path = Viterbi.decode(chain(), evidence(trace));
        return IntStream.range(0, path.steps())
                .filter(step -> path.state(step) == SPIKE)
                .toArray();
    }

    private Chain chain() {
        double[] onset = {firing};
        return new RingSpace(new int[] {interval + 1}, 1).chain(onset, onset);
    }

    private Evidence evidence(FeatureTrace trace) {
        double[] ratios = new double[trace.steps()];
        Arrays.fill(ratios, Double.NEGATIVE_INFINITY);
        double[] density = new double[1];
        trace.eligible().stream().forEach(step -> {
            spike.logLikelihoods(trace, step, density);
            ratios[step] = density[0];
            for (float[] feature : trace.values()) {
                ratios[step] += 0.5 * (Math.log(2 * Math.PI) + feature[step] * feature[step]);
            }
        });
        return new Evidence() {
            @Override
            public int steps() {
                return ratios.length;
            }

            @Override
            public void logLikelihoods(int step, double[] into) {
                Arrays.fill(into, 0);
                into[SPIKE] = ratios[step];
            }
        };
    }
}
