package markovj.sorting.voltage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArtefactsTest {
    private static final int FRAME = 10;

    /** A hundred frames with the noise's power, of which so many from the fortieth on have another size. */
    private static float[][] loud(int frames, float size) {
        float[] samples = new float[100 * FRAME];
        Arrays.fill(samples, 1);
        Arrays.fill(samples, 40 * FRAME, (40 + frames) * FRAME, size);
        return new float[][] {samples};
    }

    @Test
    void aLargeSpikeIsNoArtefact() {
        assertThat(Artefacts.suspect(loud(4, 50), FRAME).isEmpty()).isTrue();
        assertThat(Artefacts.certain(loud(4, 50), FRAME).isEmpty()).isTrue();
    }

    @Test
    void aModerateRiseThatLastsIsOnlySuspect() {
        assertThat(Artefacts.suspect(loud(20, 1.5f), FRAME).get(400, 600).cardinality())
                .isEqualTo(200);
        assertThat(Artefacts.certain(loud(20, 1.5f), FRAME).isEmpty()).isTrue();
    }

    @Test
    void aLoudStretchIsLeftOutWithTwoFramesOnEitherSide() {
        assertThat(Artefacts.certain(loud(20, 3), FRAME).stream().toArray())
                .isEqualTo(IntStream.range(380, 620).toArray());
    }
}
