package markovj.imagej;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import markovj.data.Figure;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.imagej.images.Converters.Simple;
import markovj.io.figure.FigureRenderer;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/** Lets a script show or save a command's tables and report with ImageJ's own classes. */
public final class OutputConverters {
    private OutputConverters() {}

    /** A copy of a table, with all its rows. */
    @Plugin(type = Converter.class)
    public static final class ToResultsTable extends Simple<Table, ResultsTable> {
        public ToResultsTable() {
            super(Table.class, ResultsTable.class, table -> TableWindow.copyOf(table, table.rows(), Progress.SILENT));
        }
    }

    /** A report as a colour image. */
    @Plugin(type = Converter.class)
    public static final class FigureToImage extends Simple<Figure, ImagePlus> {
        public FigureToImage() {
            super(Figure.class, ImagePlus.class, figure -> new ImagePlus("report", FigureRenderer.render(figure)));
        }
    }
}
