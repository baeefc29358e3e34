package markovj.imagej.images;

import static markovj.io.movie.TestMovies.noise;
import static markovj.io.movie.TestMovies.pages;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import markovj.commands.CorrectMotion;
import markovj.data.Calibration;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Parallel;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.data.Region;
import markovj.io.movie.MovieFile;
import markovj.io.movie.MovieFiles;
import markovj.io.movie.MovieReadOptions;
import markovj.motion.MovieSimulation;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.scijava.Context;
import org.scijava.command.CommandService;
import org.scijava.convert.ConvertService;

class ImagesTest {
    private static final MovieShape SHAPE = new MovieShape(7, 5, 2, 3, 4);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(PixelType.class)
    void imageJShowsAMoviesValuesAndGivesThemBack(PixelType type) {
        Movie movie = noise(SHAPE, type)
                .withCalibration(new Calibration(0.5, 0.25, 3, "µm", 0.125))
                .withProperty("format", "1");
        ImagePlus[] both = {
            MovieImages.inMemory(movie, "a", Progress.SILENT), MovieImages.virtual(movie, "b", Optional.empty())
        };
        for (ImagePlus image : both) {
            image.setPosition(2, 1, 3);
            assertThat(image.getCalibration().getCValue(image.getProcessor().getf(9)))
                    .isEqualTo(movie.read(SHAPE.page(1, 0, 2))[9]);
            assertSame(ImageMovies.asStored(image), movie);
            Path file = folder.resolve("saved.tif");
            new FileSaver(image).saveAsTiff(file.toString());
            try (MovieFile saved = MovieFiles.open(file, MovieReadOptions.DEFAULTS, Progress.SILENT)) {
                assertSame(saved.movie(), movie);
            }
        }
    }

    @Test
    void aViewOutlivesItsImage() {
        Movie movie = noise(SHAPE, PixelType.UINT16);
        ImagePlus image = MovieImages.inMemory(movie, "a", Progress.SILENT);
        Movie view = ImageMovies.asStored(image);
        image.flush();
        assertSame(view, movie);
    }

    @Test
    void imageJsOwnVirtualStackIsReadOnAllThreadsUntilItsFileGoes() throws IOException {
        Movie movie = noise(SHAPE, PixelType.INT16);
        Path file = folder.resolve("movie.tif");
        MovieFiles.write(movie, file, Progress.SILENT);
        Movie view = ImageMovies.asStored(IJ.openVirtual(file.toString()));
        assertThat(Parallel.map(SHAPE.pages(), view::read)).containsExactlyElementsOf(pages(movie));
        Files.delete(file);
        assertThatThrownBy(() -> view.read(0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("deleted");
    }

    @Test
    void aSliceCanBeDeletedFromOurVirtualStack() {
        Movie movie = noise(new MovieShape(4, 3, 3), PixelType.UINT8);
        ImagePlus image = MovieImages.virtual(movie, "a", Optional.empty());
        image.getStack().deleteSlice(2);
        assertThat(pages(ImageMovies.asStored(image))).containsExactly(movie.read(0), movie.read(2));
    }

    @Test
    void anOutputInheritsTheCalibrationOfValuesAndTheDisplayRange() {
        ImagePlus input = IJ.createImage("in", "16-bit ramp", 8, 8, 3);
        input.getCalibration().setFunction(ij.measure.Calibration.STRAIGHT_LINE, new double[] {-5, 0.5}, "photons");
        input.getCalibration().setTimeUnit("ms");
        input.getCalibration().frameInterval = 33;
        input.setDisplayRange(10, 900);
        Movie movie = ImageMovies.asStored(input);
        ImagePlus output = MovieImages.inMemory(movie, "out", Progress.SILENT);
        new Appearance(input).applyTo(output);
        assertThat(movie.calibration().frameSeconds()).isEqualTo(0.033);
        assertThat(output.getCalibration().getCValue(30)).isEqualTo(10);
        assertThat(output.getCalibration().frameInterval).isEqualTo(33);
        assertThat(output.getDisplayRangeMax()).isEqualTo(900);
    }

    @Test
    void aColourImageIsRefused() {
        assertThatThrownBy(() -> ImageMovies.asStored(IJ.createImage("cells", "RGB", 4, 4, 2)))
                .hasMessageContainingAll("\"cells\"", "RGB");
    }

    @Test
    void aRegionHasThePixelsOfItsSelection() {
        OvalRoi oval = new OvalRoi(2, 3, 9, 6);
        Region region = ImageMovies.regionOf(oval);
        for (int i = 0; i < 15 * 15; i++) {
            assertThat(region.contains(i % 15, i / 15)).isEqualTo(oval.contains(i % 15, i / 15));
        }
    }

    @Test
    void aScriptPassesAnImagePlusOrAnImgThroughSciJava() throws Exception {
        try (Context context = new Context(CommandService.class, ConvertService.class)) {
            Movie movie = new MovieSimulation(48, 40, 5, 8, 5, 1, 1).run().movie();
            ImagePlus slices = MovieImages.inMemory(movie, "slices", Progress.SILENT);
            slices.setDimensions(1, 5, 1);
            Object[] images = {slices, Views.dropSingletonDimensions(movie.asImage())};
            for (Object image : images) {
                Object output = context.service(CommandService.class)
                        .run(CorrectMotion.class, false, "movie", image, "maxShift", 4, "roi", new Roi(2, 2, 44, 36))
                        .get()
                        .getOutput("corrected");
                ImagePlus back = context.service(ConvertService.class).convert(output, ImagePlus.class);
                assertThat(back.getDimensions()).containsExactly(48, 40, 1, 1, 5);
            }
        }
    }

    private static void assertSame(Movie actual, Movie expected) {
        assertThat(actual.shape()).isEqualTo(expected.shape());
        assertThat(actual.type()).isEqualTo(expected.type());
        assertThat(actual.properties()).isEqualTo(expected.properties());
        assertThat(actual.calibration().pixelHeight())
                .isEqualTo(expected.calibration().pixelHeight());
        assertThat(actual.calibration().frameSeconds())
                .isEqualTo(expected.calibration().frameSeconds());
        assertThat(pages(actual)).containsExactlyElementsOf(pages(expected));
    }
}
