package markovj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatasetChoiceTest {
    private static final List<String> PATHS = List.of("/scan", "/old/scan", "/day1/red", "/day1/mean", "rec(2).emg");

    private record Vector(String path) implements NamedArray {
        @Override
        public long[] shape() {
            return new long[] {7};
        }
    }

    @ParameterizedTest
    @CsvSource({
        "scan, /scan",
        "old//scan/, /old/scan",
        "RED, /day1/red",
        "day1, /day1/red",
        "mean, /day1/mean",
        "rec, rec(2).emg"
    })
    void aPathWinsOverAPartOfOneAndALikelyArrayOverAnUnlikelyOne(String wanted, String path) {
        assertThat(choose(PATHS, wanted)).isEqualTo(path);
    }

    @Test
    void aNameAsItIsWrittenWinsOverLooseOnes() {
        assertThat(choose(List.of("/Green/data", "/green.raw/data", "/green/data"), "green"))
                .isEqualTo("/green/data");
    }

    @Test
    void partOfANameIsNoMatch() {
        assertThatThrownBy(() -> choose(PATHS, "sca"))
                .hasMessageContainingAll("has no movie \"sca\"", "/day1/mean (7)");
    }

    @Test
    void aLongListOfCandidatesIsCutShort() {
        List<String> paths = IntStream.range(0, 23).mapToObj(i -> "/a" + i).toList();

        assertThatThrownBy(() -> choose(paths, ""))
                .hasMessageContaining("more than one movie")
                .hasMessageEndingWith("/a19 (7), and 3 more.");
    }

    private static String choose(List<String> paths, String wanted) {
        return new DatasetChoice(Path.of("file.h5"), "movie", wanted)
                .among(
                        paths.stream().map(Vector::new).toList(),
                        array -> array.path().endsWith("mean"))
                .path();
    }
}
