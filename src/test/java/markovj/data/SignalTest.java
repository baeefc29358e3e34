package markovj.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import markovj.data.Signal.Channel;
import markovj.data.Signal.Sweep;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;

class SignalTest {
    private final Signal signal = Signal.of(
            List.of(new Channel("Vm", "mV"), new Channel("Im", "pA"), new Channel("1", "")),
            List.of(new double[][] {{1, 2}, {3, 4}, {5, 6}}, new double[][] {{7}, {8}, {9}}));

    @Test
    void channelsAreFoundByNameBeforeNumber() {
        assertThat(signal.select("im (PA), vm").read(0)).isDeepEqualTo(new double[][] {{3, 4}, {1, 2}});
        assertThat(signal.select("2-3").select(1).read(1)).isDeepEqualTo(new double[][] {{9}});
        assertThat(signal.indexOf("1")).isEqualTo(2);
        assertThatThrownBy(() -> signal.select("4")).hasMessageContaining("2 \"Im (pA)\"");
        assertThatThrownBy(() -> signal.select("2,Im")).hasMessageContaining("twice");
    }

    @Test
    void aRateIsNeverAssumed() {
        assertThat(signal.rate()).isEmpty();
        assertThatThrownBy(() -> signal.seconds(0, 1)).isInstanceOf(InputException.class);
        assertThat(signal.withRate(4).select(0).seconds(0, 1)).isEqualTo(0.25);
    }

    @Test
    void theImageViewReachesSamplesBeyondTheRangeOfAnInt() {
        Signal ramp = new Signal(
                signal.channels(), List.of(new Sweep(1L << 34, 0)), (sweep, first, count, channels, block) -> {
                    for (int i = 0; i < channels.length; i++) {
                        for (int sample = 0; sample < count; sample++) {
                            block[i][sample] = first + sample + channels[i] / 4.0;
                        }
                    }
                });
        long last = (1L << 34) - 1;
        assertThat(ramp.asImage(0).getAt(last, 2).get()).isEqualTo(last + 0.5);
        assertThatThrownBy(() -> ramp.read(0)).isInstanceOf(InputException.class);
    }

    @Test
    void anImageHasSamplesAlongItsFirstAxis() {
        Signal viewed = Signal.of(ArrayImgs.floats(new float[] {1, 2, 3, 4, 5, 6}, 3, 2));
        assertThat(viewed.read(0)).isDeepEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}});
    }
}
