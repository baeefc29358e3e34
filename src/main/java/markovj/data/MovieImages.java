package markovj.data;

import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ByteType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/** Views between {@link Movie} and ImgLib2 images. */
final class MovieImages {
    private MovieImages() {}

    static <T extends RealType<?>> Movie toMovie(RandomAccessibleInterval<T> image) {
        int axes = image.numDimensions();
        InputException.require(axes >= 2 && axes <= 5, "A movie has 2 to 5 axes, but this image has %d.", axes);
        MovieShape shape = new MovieShape(
                size(image, 0),
                size(image, 1),
                axes > 3 ? size(image, 2) : 1,
                axes > 4 ? size(image, 3) : 1,
                axes > 2 ? size(image, axes - 1) : 1);
        return new Movie(
                shape, typeOf(image.randomAccess().setPositionAndGet(image.minAsLongArray())), (page, pixels) -> {
                    Cursor<T> cursor = Views.flatIterable(pageOf(image, page)).cursor();
                    for (int i = 0; i < pixels.length; i++) {
                        pixels[i] = cursor.next().getRealFloat();
                    }
                });
    }

    @SuppressWarnings("ThreadLocalUsage") // The pages belong to this view, and go with it.
    static RandomAccessibleInterval<FloatType> toImage(Movie movie) {
        MovieShape shape = movie.shape();
        long[] size = {shape.width(), shape.height(), shape.channels(), shape.planes(), shape.frames()};
        int[] pageSize = {shape.width(), shape.height(), 1, 1, 1};
        // An accessor asks for its cell at every pixel, so each thread keeps the page that it is on.
        ThreadLocal<Visit> last = new ThreadLocal<>();
        return new LazyCellImg<>(new CellGrid(size, pageSize), new FloatType(), index -> {
            int page = (int) index;
            Visit visit = last.get();
            if (visit == null || visit.page() != page) {
                long[] corner = {0, 0, shape.channelOf(page), shape.planeOf(page), shape.frameOf(page)};
                visit = new Visit(page, new Cell<>(pageSize, corner, new FloatArray(movie.read(page))));
                last.set(visit);
            }
            return visit.cell();
        });
    }

    private record Visit(int page, Cell<FloatArray> cell) {}

    private static <T> RandomAccessibleInterval<T> pageOf(RandomAccessibleInterval<T> image, int page) {
        RandomAccessibleInterval<T> slice = image;
        long rest = page;
        while (slice.numDimensions() > 2) {
            long length = slice.dimension(2);
            slice = Views.hyperSlice(slice, 2, slice.min(2) + rest % length);
            rest /= length;
        }
        return slice;
    }

    private static int size(RandomAccessibleInterval<?> image, int axis) {
        return (int) Math.min(Integer.MAX_VALUE, image.dimension(axis));
    }

    private static PixelType typeOf(RealType<?> pixel) {
        if (pixel instanceof UnsignedByteType) {
            return PixelType.UINT8;
        }
        if (pixel instanceof ByteType) {
            return PixelType.INT8;
        }
        if (pixel instanceof UnsignedShortType) {
            return PixelType.UINT16;
        }
        return pixel instanceof ShortType ? PixelType.INT16 : PixelType.FLOAT32;
    }
}
