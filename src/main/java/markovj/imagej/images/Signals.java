package markovj.imagej.images;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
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
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;

/** Signals from ImageJ's tables, and from its images and their ROIs. */
public final class Signals {
    private Signals() {}

    /** A copy of the table as it is now, at full precision. */
    public static OpenSignal of(ResultsTable results, String title) {
        Table table = ResultsTables.toTable(results);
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
}
