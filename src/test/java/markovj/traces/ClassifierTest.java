package markovj.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import org.junit.jupiter.api.Test;

class ClassifierTest {
    private static final TraceAnalysis PLAIN = new TraceAnalysis(TraceOptions.DEFAULTS);
    private static final double NONE = Double.NaN;

    @Test
    void classesTakeTheMomentsOfTheirSamplesAndShareOneProbabilityOfStaying() {
        double[] values = {1.5, 2.5, 3.5, 50, 10.25, 14.25, 12.25, 12.25};
        double[] labels = {0, 0, 0, NONE, 1, 1, 1, 1};
        TraceFit fit = PLAIN.train(labelled(List.of("rest", "grip"), labels, values), 0, Progress.SILENT);
        assertThat(fit.model().labels()).containsExactly("grip", "rest");
        assertThat(fit.parameters().numbers("mean")).containsExactly(new double[] {12.25, 2.5}, within(1e-12));
        assertThat(fit.transitions().numbers("probability"))
                .containsExactly(new double[] {0.75, 0.25, 0.25, 0.75}, within(1e-12));
        assertThat(fit.decoding()).isEqualTo(Decoding.CAUSAL);
        assertThat(fit.accuracy()).isEqualTo(1);
    }

    @Test
    void aDecisionDoesNotDependOnLaterSamples() {
        TraceModel model = trained();
        Signal signal = recording(2, 0).select(1, 2);
        double[][] early = Arrays.stream(signal.read(0))
                .map(column -> Arrays.copyOf(column, 700))
                .toArray(double[][]::new);
        TraceAnalysis adapting = new TraceAnalysis(TraceOptions.DEFAULTS.withAdaptation(100));
        double[] whole =
                adapting.apply(model, signal, Progress.SILENT).posteriors().numbers("state_1");
        double[] part = adapting.apply(model, Signal.of(early), Progress.SILENT)
                .posteriors()
                .numbers("state_1");
        assertThat(part).isEqualTo(Arrays.copyOf(whole, 700));
    }

    @Test
    void adaptationFollowsADriftThatDefeatsTheFixedClassifier() {
        TraceModel model = trained();
        Signal drifting = recording(3, 5);
        assertThat(PLAIN.test(model, recording(3, 0), 0, Progress.SILENT).accuracy())
                .isGreaterThan(0.97);
        assertThat(PLAIN.test(model, drifting, 0, Progress.SILENT).accuracy()).isLessThan(0.75);
        TraceFit adapted =
                new TraceAnalysis(TraceOptions.DEFAULTS.withAdaptation(100)).test(model, drifting, 0, Progress.SILENT);
        assertThat(adapted.accuracy()).isGreaterThan(0.96);
        assertThat(adapted.parameters().numbers("mean")[0]).isCloseTo(5, within(0.5));
    }

    @Test
    void labelsThatCannotTrainAreRefused() {
        double[] values = {1.5, 2, 3, 4, 5};
        assertThatThrownBy(() -> PLAIN.train(labelled(List.of("a"), new double[5], values), 0, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at least two classes");
        double[] mistyped = {0, 0, 0, 0, 1};
        assertThatThrownBy(() -> PLAIN.train(labelled(List.of("grip", "girp"), mistyped, values), 0, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("\"girp\" needs at least 3");
    }

    private static TraceModel trained() {
        return TraceModel.of(
                PLAIN.train(recording(1, 0), 0, Progress.SILENT).model().save());
    }

    /** Numbered labels and two measurements, the first of which drifts by the given amount. */
    private static Signal recording(long seed, double drift) {
        Simulated truth = new Simulated(seed, 12_000, 3, 0.02);
        double[] first = truth.levels(1, 0, 3, 1.5);
        Arrays.setAll(first, i -> first[i] + drift * i / first.length);
        return Signal.of(truth.byState(state -> 10 * state), first, truth.levels(1, 0, 0, 3));
    }

    private static Signal labelled(List<String> words, double[] labels, double[] values) {
        return Signal.of(labels, values)
                .withChannels(List.of(new Channel("motion", "", words), new Channel("emg", "mV")));
    }
}
