package markovj.alignment;

import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.SharedData;
import markovj.alignment.SongAlignment.Fate;
import markovj.alignment.SongAlignment.Match;
import markovj.alignment.SongSimulation.Simulated;
import markovj.data.InputException;
import markovj.data.LabelTrack.Label;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.Song;
import markovj.data.SongPairs;
import markovj.data.Songs;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.hmm.pair.PairTraining.Method;
import markovj.io.song.SongFiles;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SongAlignerTest {
    private static final SongAligner GLOBAL = SongAligner.threeState(Framing.DEFAULT, AlignmentMode.GLOBAL);
    private static final SongAligner LOCAL = SongAligner.threeState(Framing.DEFAULT, AlignmentMode.LOCAL);

    @ParameterizedTest
    @CsvSource({"1, 44100", "2, 22050", "3, 32000", "4, 96000"})
    void aDroppedSyllableIsReportedAtAnyTwoRates(long seed, double rate) {
        Song tutor = new SongSimulation(6, 1, 0, 0, 1, 44_100, seed).run(SILENT).tutor();
        Song pupil = new SongSimulation(6, 1, 0, 0, 1, rate, seed).run(SILENT).pupil();
        Label dropped = labels(tutor).stream()
                .filter(label ->
                        labels(pupil).stream().noneMatch(copy -> copy.text().equals(label.text())))
                .findFirst()
                .orElseThrow();

        SongAlignment alignment = align(GLOBAL, tutor, pupil);

        assertFollows(alignment, tutor, pupil);
        double middle = (dropped.onsetSeconds() + dropped.offsetSeconds()) / 2 / Framing.DEFAULT.stepSeconds();
        assertThat(alignment.stretches(Fate.DROPPED))
                .anyMatch(stretch -> stretch.first().from() < middle
                        && middle < stretch.first().to());
        assertThat(alignment.secondMatchedShare()).isGreaterThan(0.95);
        assertThat(alignment.matches()).allMatch(match -> match.posterior() > 0 && match.posterior() <= 1);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void localModeFollowsSwappedSyllables(long seed) {
        Simulated songs = new SongSimulation(6, 0, 0, 2, 1, 32_000, seed).run(SILENT);

        assertFollows(align(LOCAL, songs.tutor(), songs.pupil()), songs.tutor(), songs.pupil());
    }

    @Test
    void localModeFindsEveryRepeat() {
        Simulated songs = new SongSimulation(4, 0, 0, 0, 1, 32_000, 1).run(SILENT);
        double[] once = songs.pupil().read(sound -> sound.read(0)[0]);
        Song thrice = Song.of(
                "thrice", Signal.of(MathArrays.concatenate(once, once, once)).withRate(32_000));

        SongAlignment alignment = align(LOCAL, songs.tutor(), thrice);

        assertThat(alignment.stretches(Fate.MATCHED)).hasSize(3);
        assertThat(alignment.secondMatchedShare()).isGreaterThan(0.9);
    }

    @Test
    void imagesAlignAsTheirSoundsDo() {
        Simulated songs = new SongSimulation(5, 1, 1, 0, 1, 44_100, 1).run(SILENT);
        Song tutor = Song.ofImage("a", songs.spectrogram(songs.tutor(), SILENT));
        Song pupil = Song.ofImage("b", songs.spectrogram(songs.pupil(), SILENT));

        assertThat(align(GLOBAL, tutor, pupil).matches())
                .isEqualTo(align(GLOBAL, songs.tutor(), songs.pupil()).matches());
        assertThatThrownBy(() -> align(GLOBAL, tutor, songs.pupil())).hasMessageContaining("two of a kind");
    }

    @ParameterizedTest
    @EnumSource(AlignmentMode.class)
    void eachPupilIsClosestToItsOwnTutor(AlignmentMode mode) {
        List<Song> tutors = new ArrayList<>();
        List<Song> pupils = new ArrayList<>();
        for (int seed = 0; seed < 3; seed++) {
            Simulated songs = new SongSimulation(5, 1, 1, 0, 1, 24_000, seed).run(SILENT);
            tutors.add(Song.of("" + seed, songs.tutor().read(sound -> sound)));
            pupils.add(Song.of("" + seed, songs.pupil().read(sound -> sound)));
        }

        List<SongAlignment> all = SongAligner.threeState(Framing.DEFAULT, mode)
                .align(new Songs(tutors), new Songs(pupils), SILENT)
                .alignments();

        double worstOwn = IntStream.of(0, 4, 8)
                .mapToDouble(pair -> all.get(pair).similarity())
                .min()
                .orElseThrow();
        assertThat(all)
                .filteredOn(pair -> !pair.firstName().equals(pair.secondName()))
                .hasSize(6)
                .allMatch(pair -> pair.similarity() < worstOwn);
    }

    @ParameterizedTest
    @EnumSource(AlignmentMode.class)
    void theRealPupilIsCloserToItsTutorThanAnotherFinchIs(AlignmentMode mode) throws IOException {
        SongAligner aligner = SongAligner.threeState(Framing.DEFAULT, mode);
        Songs tutor = SongFiles.open(SharedData.path("data/songs/tutor_pupil/tutor.wav"), SILENT);
        Songs pupil = SongFiles.open(SharedData.path("data/songs/tutor_pupil/pupil.wav"), SILENT);
        List<Song> motifs = new ArrayList<>();
        for (Song song :
                SongFiles.open(SharedData.path("data/songs/zf_G402"), SILENT).all()) {
            List<Label> labels = labels(song);
            int at = String.join("", labels.stream().map(Label::text).toList()).indexOf("abcd");
            if (at >= 0) {
                motifs.add(cut(
                        song,
                        labels.get(at).onsetSeconds() - 0.02,
                        labels.get(at + 3).offsetSeconds() + 0.02));
            }
        }

        double own = aligner.align(tutor, pupil, SILENT).closest().similarity();
        double other = aligner.align(tutor, new Songs(motifs), SILENT).closest().similarity();

        assertThat(motifs).hasSize(28);
        assertThat(own).isGreaterThan(1.3 * other);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aTrainedModelAlignsATransposedSong(Method method) {
        List<SongPairs.Pair> pairs = IntStream.range(0, 3)
                .mapToObj(rendition -> new SongSimulation(4, 0, 0, 0, 1.4, 24_000 + rendition, 5).run(SILENT))
                .map(songs -> new SongPairs.Pair(songs.tutor(), songs.pupil()))
                .toList();
        Simulated unseen = new SongSimulation(4, 1, 0, 0, 1.4, 32_000, 5).run(SILENT);

        SongTraining.Trained trained =
                new SongTraining(Framing.DEFAULT, 10, 3, 2, method, 50, 1).train(new SongPairs(pairs), SILENT);

        assertThat(trained.outcome()).isEqualTo(Outcome.CONVERGED);
        for (AlignmentMode mode : AlignmentMode.values()) {
            SongAligner aligner = SongAligner.trained(trained.model(), mode);
            assertFollows(align(aligner, unseen.tutor(), unseen.pupil()), unseen.tutor(), unseen.pupil());
        }
        SavedModel damaged = new SavedModel(trained.model().json().replace("match_means", "gone"));
        assertThatThrownBy(() -> SongAligner.trained(damaged, AlignmentMode.GLOBAL))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("match_means");
    }

    @Test
    void aModelOfTheFirstFormatStillAligns() throws IOException {
        SavedModel saved = new SavedModel(Files.readString(Path.of("test-data/models/train-song-model-1.json")));
        Simulated songs = new SongSimulation(2, 0, 0, 0, 1.4, 32_000, 1).run(SILENT);

        SongAlignment alignment = align(SongAligner.trained(saved, AlignmentMode.GLOBAL), songs.tutor(), songs.pupil());

        assertFollows(alignment, songs.tutor(), songs.pupil());
    }

    @Test
    void silenceIsRefusedByName() {
        Song silence = Song.of("quiet.wav", Signal.of(new double[8000]).withRate(32_000));

        assertThatThrownBy(() -> align(GLOBAL, silence, silence)).hasMessageContaining("quiet.wav is silent");
    }

    private static SongAlignment align(SongAligner aligner, Song first, Song second) {
        return aligner.align(Songs.of(first), Songs.of(second), SILENT).closest();
    }

    /** The middle of each copied syllable is matched with the middle of its source, to 20 ms. */
    private static void assertFollows(SongAlignment alignment, Song tutor, Song pupil) {
        for (Label copy : labels(pupil)) {
            Label source = labels(tutor).stream()
                    .filter(label -> label.text().equals(copy.text()))
                    .findFirst()
                    .orElseThrow();
            double there = (copy.onsetSeconds() + copy.offsetSeconds()) / 2;
            assertThat(alignment.matches())
                    .filteredOn(match -> Math.abs(match.secondSeconds() - there) < 0.008)
                    .extracting(Match::firstSeconds)
                    .as(copy.text())
                    .isNotEmpty()
                    .allMatch(time -> Math.abs(time - (source.onsetSeconds() + source.offsetSeconds()) / 2) < 0.02);
        }
    }

    private static List<Label> labels(Song song) {
        return song.labels().orElseThrow().labels();
    }

    private static Song cut(Song song, double start, double end) {
        return Song.of(song.name(), song.read(sound -> {
            double rate = sound.requireRate();
            return Signal.of(Arrays.copyOfRange(sound.read(0)[0], (int) (start * rate), (int) (end * rate)))
                    .withRate(rate);
        }));
    }
}
