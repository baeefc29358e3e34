package markovj.alignment.syllables;

import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import markovj.alignment.SongSimulation;
import markovj.alignment.syllables.Segmentation.Motif;
import markovj.data.LabelTrack;
import markovj.data.LabelTrack.Label;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.Song;
import markovj.data.Songs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SongSegmenterTest {
    @ParameterizedTest
    @ValueSource(doubles = {22_050, 44_100})
    void aNewOrderAtAnotherRateAndGainIsLabelledAndTheSavedModelAgrees(double rate) {
        Song pupil = new SongSimulation(5, 1, 0, 1, 1, rate, 3).run(SILENT).pupil();
        double[] quieter = pupil.read(
                sound -> Arrays.stream(sound.read(0)[0]).map(x -> x / 30).toArray());
        Songs songs = Songs.of(Song.of("x", Signal.of(quieter).withRate(rate)));

        Segmentation found = SongSegmenter.DEFAULT.supervised(songs, renditions(4, 3), SILENT);

        assertThat(labels(found, "x")).zipSatisfy(pupil.labels().orElseThrow().labels(), (label, truth) -> {
            assertThat(label.text()).isEqualTo(truth.text());
            assertThat(label.onsetSeconds()).isCloseTo(truth.onsetSeconds(), within(0.005));
            assertThat(label.offsetSeconds()).isCloseTo(truth.offsetSeconds(), within(0.005));
        });
        assertThat(SongSegmenter.apply(songs, found.model().orElseThrow(), SILENT)
                        .tracks())
                .isEqualTo(found.tracks());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void withoutLabelsTheTypesAndTheMotifAreDiscovered(long seed) {
        Segmentation found = SongSegmenter.DEFAULT.unsupervised(renditions(8, seed), OptionalInt.empty(), SILENT);

        assertThat(found.motifs()).hasSize(1);
        assertThat(found.motifs().get(0).labels()).containsExactly("a", "b", "c", "d", "e");
        assertThat(found.motifs().get(0).count()).isEqualTo(8);
    }

    @Test
    void aModelOfTheFirstFormatStillLabels() throws IOException {
        SavedModel saved = new SavedModel(Files.readString(Path.of("test-data/models/segment-songs-1.json")));
        Song song = new SongSimulation(2, 0, 0, 0, 1, 32_000, 1).run(SILENT).tutor();

        assertThat(labels(SongSegmenter.apply(Songs.of(song), saved, SILENT), "tutor"))
                .extracting(Label::text)
                .containsExactly("t1", "t2");
    }

    @Test
    void theNumberOfTypesCanBeSet() {
        assertThat(SongSegmenter.DEFAULT
                        .unsupervised(renditions(4, 1), OptionalInt.of(3), SILENT)
                        .types())
                .hasSize(3);
    }

    @Test
    void silenceAndNoiseHaveNoSyllables() {
        Random random = new Random(1);
        Songs songs = Songs.of(
                Song.of("silence", Signal.of(new double[32_000]).withRate(32_000)),
                Song.of("noise", Signal.of(random.doubles(32_000).toArray()).withRate(32_000)),
                Song.of("click", Signal.of(new double[] {1}).withRate(32_000)));

        assertThat(SongSegmenter.DEFAULT
                        .unsupervised(songs, OptionalInt.empty(), SILENT)
                        .types())
                .isEmpty();
        assertThat(SongSegmenter.DEFAULT
                        .supervised(songs, renditions(3, 1), SILENT)
                        .types())
                .isEmpty();
        assertThatThrownBy(() -> SongSegmenter.DEFAULT.supervised(songs, songs, SILENT))
                .hasMessageContaining("No training song has labels");
        assertThatThrownBy(() -> SongSegmenter.apply(songs, new SavedModel("{\"format\": 1}"), SILENT))
                .hasMessageContaining("not made by segment-songs");
    }

    @Test
    void motifsDoNotOverlapAndDoNotCrossALongPause() {
        List<Label> labels = new ArrayList<>();
        String song = "iiabcxyabc abcxy ab c";
        for (int place = 0; place < song.length(); place++) {
            double onset = 0.4 * place;
            if (song.charAt(place) != ' ') {
                labels.add(new Label(onset, onset + 0.25, song.substring(place, place + 1)));
            }
        }

        List<Motif> motifs = Motifs.of(List.of(new LabelTrack(labels)));

        assertThat(motifs)
                .extracting(motif -> String.join("", motif.labels()) + motif.count())
                .containsExactly("abc3", "xy2");
        assertThat(motifs.get(0).meanSeconds()).isCloseTo(1.05, within(1e-9));
    }

    /** One bird's motif, sung anew each time: the rate changes how many random numbers the noise takes. */
    private static Songs renditions(int count, long seed) {
        return new Songs(IntStream.range(0, count)
                .mapToObj(index -> {
                    Song song = new SongSimulation(5, 0, 0, 0, 1, 32_000 + 10 * index, seed)
                            .run(SILENT)
                            .pupil();
                    return Song.of("song " + index, song.read(sound -> sound)).withLabels(song::labels);
                })
                .toList());
    }

    private static List<Label> labels(Segmentation found, String name) {
        return found.tracks().byName().get(name).labels();
    }
}
