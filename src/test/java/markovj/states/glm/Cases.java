package markovj.states.glm;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.SpikeTrains;
import markovj.states.GlmOptions;
import markovj.states.Nonlinearity;
import markovj.states.glm.design.Basis;
import markovj.states.glm.design.Design;
import markovj.states.spikes.Trial;
import org.jspecify.annotations.Nullable;

/** What the tests of the GLM-HMM share. */
final class Cases {
    private Cases() {}

    /** The defaults, but for these. */
    static GlmOptions options(int states, boolean continuous, double bin, int folds) {
        return new GlmOptions(
                states,
                continuous,
                OptionalDouble.of(bin),
                OptionalDouble.empty(),
                0,
                AttentiveNeuron.LAGS - 1,
                Optional.empty(),
                Nonlinearity.EXPONENTIAL,
                1,
                folds,
                1);
    }

    static Design design(Basis basis, SpikeTrains spikes, @Nullable Signal stimulus) {
        return Design.of(basis, Trial.all(spikes), stimulus, Progress.SILENT);
    }

    static SpikeTrains train(double end, double... times) {
        return SpikeTrains.of(List.of("0"), List.of("0"), new double[][][] {{times}})
                .between(0, end);
    }
}
