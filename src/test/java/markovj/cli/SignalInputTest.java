package markovj.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.host.Catalog;
import markovj.io.movie.MovieFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignalInputTest {
    private static final Catalog CATALOG = Catalog.discover();

    @TempDir
    private Path folder;

    @Test
    void aMovieGivesTheMeanOfEachRectangleOrLabel() {
        Path movie = save("movie.tif", new float[] {1, 3, 5, Float.NaN}, new float[] {2, 4, 6, 8});
        for (Object rois : List.of("0,0,2,1; 0,1,2,1", save("labels.tif", new float[] {1, 1, 2, 2}))) {
            Call.of(CATALOG, "import-signal", movie, "--rois", rois, "--rate=4", "--out", folder.resolve("out"))
                    .assertDone();
            assertThat(folder.resolve("out/signal.csv")).hasContent("sweep,time_s,roi_1,roi_2\n1,0,2,5\n1,0.25,3,7");
        }
        Call.of(CATALOG, "import-signal", movie, "--out", folder.resolve("none"))
                .assertRefused("option rois");
    }

    @Test
    void aColumnOfNotesChangesNoFit() throws IOException {
        Random random = new Random(1);
        List<String> plain = new ArrayList<>(List.of("emg,task"));
        List<String> noted = new ArrayList<>(List.of("note,emg,task"));
        for (int i = 0; i < 80; i++) {
            plain.add((i / 20 % 2 * 5 + random.nextGaussian()) + (i / 20 % 2 == 0 ? ",rest" : ",grip"));
            noted.add((i == 7 ? "moved," : ",") + plain.get(i + 1));
        }
        for (String option : List.of("--labels=task", "--states=2")) {
            Path clean = Files.write(folder.resolve("plain.csv"), plain);
            Call.of(CATALOG, "fit-hmm", clean, option, "--out", folder.resolve("plain"))
                    .assertDone();
            Path annotated = Files.write(folder.resolve("noted.csv"), noted);
            Call call = Call.of(CATALOG, "fit-hmm", annotated, option, "--out", folder.resolve("noted"));
            assertThat(call.assertDone().err()).contains("\"note\" holds text");
            assertThat(folder.resolve("noted/states.csv")).hasSameTextualContentAs(folder.resolve("plain/states.csv"));
        }
    }

    private Path save(String name, float[]... pages) {
        Movie movie = Movie.of(new MovieShape(2, 2, pages.length), PixelType.FLOAT32, List.of(pages));
        MovieFiles.write(movie, folder.resolve(name), Progress.SILENT);
        return folder.resolve(name);
    }
}
