package markovj.imagej.images;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.util.Tools;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Region;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.io.movie.MovieAxes;
import markovj.io.movie.MovieReadOptions;
import markovj.io.signal.OpenSignal;
import markovj.io.signal.RegionMeans;
import markovj.io.signal.TableSignal;
import markovj.io.table.Cells;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;

/** Signals from ImageJ's tables, and from its images and their ROIs. */
public final class Signals {
    private static final String LABEL = "Label";

    private Signals() {}

    /** A copy of the table as it is now, at full precision. */
    public static OpenSignal of(ResultsTable results, String title) {
        Table table = copyOf(results);
        return (options, progress) -> TableSignal.of(table, title, options, progress);
    }

    /** The mean of each ROI through a stack, or of the whole frame if there is none. A single image is its lines. */
    public static OpenSignal of(ImagePlus image, List<Roi> rois) {
        Movie stored = ImageMovies.asStored(image);
        if (stored.shape().pages() == 1 && rois.isEmpty()) {
            return (options, progress) -> options.applyTo(linesOf(stored), progress);
        }
        return (options, progress) -> {
            Movie movie = MovieAxes.interpret(stored, new MovieReadOptions(options.channels(), 0, "", false), progress);
            MovieShape shape = movie.shape();
            RegionMeans means = new RegionMeans(movie);
            if (rois.isEmpty()) {
                means.add("mean", Region.rectangle(0, 0, shape.width(), shape.height()), RegionMeans.ALL);
            }
            for (int i = 0; i < rois.size(); i++) {
                Roi roi = rois.get(i);
                // In a plain stack an ROI's position is the frame in which it was drawn, which does not confine it.
                boolean inPlane = shape.planes() > 1 && roi.hasHyperStackPosition() && roi.getZPosition() > 0;
                means.add(
                        Objects.requireNonNullElse(roi.getName(), "roi_" + (i + 1)),
                        roi.isArea() ? ImageMovies.regionOf(roi) : pointsOf(roi),
                        inPlane ? roi.getZPosition() - 1 : RegionMeans.ALL);
            }
            return options.applyTo(means.measure(progress), progress);
        };
    }

    /** Time runs along the longer side. */
    private static Signal linesOf(Movie image) {
        int width = image.shape().width();
        int height = image.shape().height();
        return Signal.of(Views.permute(ArrayImgs.floats(image.read(0), width, height), 0, height > width ? 1 : 0));
    }

    /** The pixels under a line or points. */
    private static Region pointsOf(Roi roi) {
        Point[] points = roi.getContainedPoints();
        Rectangle box = roi.getBounds();
        for (Point point : points) {
            box.add(new Rectangle(point.x, point.y, 1, 1));
        }
        BitSet mask = new BitSet();
        for (Point point : points) {
            mask.set((point.y - box.y) * box.width + point.x - box.x);
        }
        return Region.masked(box.x, box.y, box.width, box.height, mask);
    }

    /** A copy in which a column is text only if it must be. */
    public static Table copyOf(ResultsTable results) {
        int rows = results.size();
        Table table = Table.ofRows(rows);
        boolean labelled = IntStream.range(0, rows).anyMatch(row -> results.getLabel(row) != null);
        if (labelled && results.getColumnIndex(LABEL) == ResultsTable.COLUMN_NOT_FOUND) {
            List<String> labels = IntStream.range(0, rows)
                    .mapToObj(row -> Objects.requireNonNullElse(results.getLabel(row), ""))
                    .toList();
            table = table.withTexts(LABEL, labels::get);
        }
        for (int column = 0; column <= results.getLastColumn(); column++) {
            if (results.columnExists(column)) {
                table = withColumn(table, results, column);
            }
        }
        return table;
    }

    private static Table withColumn(Table table, ResultsTable results, int column) {
        String name = results.getColumnHeading(column);
        double[] values = results.getColumnAsDoubles(column);
        // ImageJ keeps NaN as the number of a cell that holds text, even text such as "12".
        String[] texts = new String[values.length];
        boolean numeric = true;
        for (int row = 0; row < values.length; row++) {
            texts[row] = Double.isNaN(values[row])
                    ? results.getStringValue(column, row).strip()
                    : "";
            if (!Cells.isMissing(texts[row])) {
                values[row] = Tools.parseDouble(texts[row]);
                numeric &= !Double.isNaN(values[row]);
            }
        }
        if (numeric) {
            return table.withNumbers(name, row -> values[row]);
        }
        Arrays.setAll(texts, row -> results.getStringValue(column, row));
        return table.withTexts(name, row -> texts[row]);
    }
}
