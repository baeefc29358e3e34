package markovj.imagej.scripts;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Optional;
import markovj.data.Figure;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.imagej.images.MovieImages;
import markovj.imagej.images.ResultsTables;
import markovj.io.figure.FigureRenderer;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/** Lets a script show or save a command's movies, tables and report with ImageJ's own classes. */
public final class OutputConverters {
    private OutputConverters() {}

    /** A copy of a table, with all its rows. */
    @Plugin(type = Converter.class)
    public static final class ToResultsTable extends FunctionConverter<Table, ResultsTable> {
        public ToResultsTable() {
            super(Table.class, ResultsTable.class, table -> ResultsTables.of(table, table.rows(), Progress.SILENT));
        }
    }

    /** A report as a colour image. */
    @Plugin(type = Converter.class)
    public static final class FigureToImage extends FunctionConverter<Figure, ImagePlus> {
        public FigureToImage() {
            super(Figure.class, ImagePlus.class, figure -> new ImagePlus("report", FigureRenderer.render(figure)));
        }
    }

    /** A movie as an image: in memory if it fits easily, or else a virtual stack. */
    @Plugin(type = Converter.class)
    public static final class MovieToImage extends FunctionConverter<Movie, ImagePlus> {
        public MovieToImage() {
            super(
                    Movie.class,
                    ImagePlus.class,
                    movie -> MovieImages.fitsEasily(movie)
                            ? MovieImages.inMemory(movie, "movie", Progress.SILENT)
                            : MovieImages.virtual(movie, "movie", Optional.empty()));
        }
    }
}
