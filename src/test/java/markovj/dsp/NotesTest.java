package markovj.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import org.junit.jupiter.api.Test;

class NotesTest {
    @Test
    void remarksBesideAVoltageAreLeftOut() {
        Channel voltage = new Channel("voltage", "uV");
        Signal signal =
                Signal.of(
                        List.of(new Channel("remarks", "", List.of("touch")), voltage),
                        List.<double[][]>of(new double[][] {{0, Double.NaN}, {3, 4}}));

        Signal kept = Notes.removedFrom(signal, Progress.SILENT);

        assertThat(kept.channels()).containsExactly(voltage);
        assertThat(kept.read(0)[0]).containsExactly(3, 4);
    }

    @Test
    void textWithNothingMeasuredBesideItIsKept() {
        Signal words = Signal.of(new double[] {0, 0}).withChannels(List.of(new Channel("task", "", List.of("rest"))));

        assertThat(Notes.removedFrom(words, Progress.SILENT)).isSameAs(words);
    }
}
