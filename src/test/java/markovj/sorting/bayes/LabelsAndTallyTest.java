package markovj.sorting.bayes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import markovj.dsp.Partition;
import markovj.sorting.bayes.Tally.Onset;
import markovj.sorting.bayes.model.Firing;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Parameters.Regime;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Trains.Train;
import markovj.sorting.bayes.model.Waveform;
import org.junit.jupiter.api.Test;

class LabelsAndTallyTest {
    @Test
    void switchedLabelsAreSwitchedBack() {
        Parameters reference = new Parameters(
                List.of(waveform(3, 1), waveform(2, 2), waveform(-1, 1)),
                new Partition(0, 100),
                List.of(new Regime(1, List.of(new Firing(0.1, 0), new Firing(0.2, 0), new Firing(0.3, 0)))),
                1);
        Trains trains = new Trains(100, List.of(train(2, 10), train(2, 20), train(2, 30)));
        Draw draw = new Draw(trains.select(2, 0, 1), reference.select(2, 0, 1), 0, OptionalDouble.empty(), 0)
                .labelledAs(reference);
        assertThat(draw.parameters().waveforms()).isEqualTo(reference.waveforms());
        assertThat(draw.parameters().regimes()).isEqualTo(reference.regimes());
        assertThat(draw.trains().onsets(2)).containsExactly(30);
    }

    @Test
    void aSpikeThatIsSharedAmongNeighbouringSamplesIsReportedOnce() {
        Tally tally = new Tally(new int[] {2, 3}, 10_000);
        tally.add(new Trains(200, List.of(train(10, 50, 100), train(10, 100))));
        tally.add(new Trains(200, List.of(train(10, 51, 100), train(10, 100))));
        tally.add(new Trains(200, List.of(train(10, 51, 100), train(10, 109))));
        tally.add(new Trains(200, List.of(train(10, 52, 100), train(10, 110))));
        assertThat(tally.spikes(0.5)).containsExactly(new Onset(0, 51, 1, 0, 0), new Onset(0, 100, 0.25, 0.25, 0.5));
        assertThat(tally.onsets()).hasSize(7);
    }

    @Test
    void aSineCrossesZeroForTheSecondTimeAtThreeQuartersOfItsPeriod() {
        float[][] sine = new float[1][4200];
        IntStream.range(0, 4200).forEach(i -> sine[0][i] = (float) Math.sin(2 * Math.PI * i / 42));
        assertThat(RingLengths.fromAutocorrelation(sine, 20_000)).isEqualTo(32);
    }

    private static Waveform waveform(float... samples) {
        return new Waveform(new float[][] {samples});
    }

    private static Train train(int length, int... onsets) {
        return new Train(length, onsets);
    }
}
