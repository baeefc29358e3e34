package markovj.sorting.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.emission.FullGaussian;
import org.junit.jupiter.api.Test;

class RefractoryModelTest {
    @Test
    void emRecoversTheModelThatMadeTheFeatures() {
        SplittableRandom random = new SplittableRandom(2);
        float[][] features = new float[1][40_000];
        for (int step = 0, ready = 0; step < features[0].length; step++) {
            boolean fires = step >= ready && random.nextDouble() < 0.1;
            ready = fires ? step + 8 : ready;
            features[0][step] = (float) (fires ? random.nextGaussian(4.5, 1.5) : random.nextGaussian());
        }
        BitSet all = new BitSet();
        all.set(0, features[0].length);
        List<FeatureTrace> traces = List.of(new FeatureTrace(features, all));
        FullGaussian guess = new FullGaussian(new double[][] {{7}}, new double[][][] {{{1}}});

        Fit<RefractoryModel> fit = new ExpectationMaximization(100, 0.02)
                .run(new RefractoryModel(8, 0.01, guess), model -> model.improve(traces), Progress.SILENT);

        assertThat(fit.outcome()).isEqualTo(ExpectationMaximization.Outcome.CONVERGED);
        assertThat(fit.model().firing()).isCloseTo(0.1, within(0.01));
        assertThat(fit.model().spike().mean(0, 0)).isCloseTo(4.5, within(0.15));
        assertThat(fit.model().spike().covariance(0, 0, 0)).isCloseTo(2.25, within(0.35));
    }
}
