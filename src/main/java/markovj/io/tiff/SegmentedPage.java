package markovj.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import markovj.data.InputException;
import markovj.io.raw.SharedFile;

/** Reads a page that is tiled, compressed or in scattered strips. */
final class SegmentedPage {
    private static final int NO_PREDICTOR = 1;
    private static final int INTEGER_PREDICTOR = 2;
    private static final int FLOAT_PREDICTOR = 3;

    private SegmentedPage() {}

    static void read(SharedFile file, Dialect dialect, Directory page, PageFormat format, float[] pixels) {
        Segments segments = Segments.of(page, format, file)
                .orElseThrow(() -> new InputException(file.path() + " has changed since it was opened."));
        ByteBuffer rows = dialect.allocate((int) segments.totalLength());
        for (int segment = 0; segment < segments.count(); segment++) {
            file.read(segments.offset(segment), rows.limit(rows.position() + (int) segments.length(segment)));
        }
        if (segments.isCompressed()) {
            rows = Decompressor.expand(rows.flip(), segments, page, file.path()).order(dialect.order());
            long predictor = page.number(Tag.PREDICTOR, NO_PREDICTOR);
            InputException.require(
                    predictor <= FLOAT_PREDICTOR,
                    "%s uses predictor %d, which cannot be read. Save it without compression.",
                    file.path(),
                    predictor);
            undoPrediction(
                    rows, predictor, (int) segments.rowBytes(), format.type().bytes());
        }
        for (int segment = 0; segment < segments.count(); segment++) {
            int left = segments.left(segment);
            int top = segments.top(segment);
            int columns = Math.min(segments.width(), format.width() - left);
            for (int row = 0; row < Math.min(segments.height(), format.height() - top); row++) {
                int first = (segment * segments.height() + row) * segments.width();
                format.type().get(rows, first, pixels, (top + row) * format.width() + left, columns);
            }
        }
    }

    private static void undoPrediction(ByteBuffer rows, long predictor, int rowBytes, int size) {
        for (int start = 0; start < rows.limit(); start += rowBytes) {
            if (predictor == INTEGER_PREDICTOR) {
                accumulate(rows, start, start + rowBytes, size);
            } else if (predictor == FLOAT_PREDICTOR) {
                accumulate(rows, start, start + rowBytes, 1);
                interleave(rows.order(ByteOrder.BIG_ENDIAN), start, rowBytes, size);
            }
        }
    }

    /** Turns differences between neighbours back into values. */
    private static void accumulate(ByteBuffer rows, int start, int end, int size) {
        for (int at = start + size; at < end; at += size) {
            switch (size) {
                case 1 -> rows.put(at, (byte) (rows.get(at) + rows.get(at - 1)));
                case 2 -> rows.putShort(at, (short) (rows.getShort(at) + rows.getShort(at - 2)));
                case 4 -> rows.putInt(at, rows.getInt(at) + rows.getInt(at - 4));
                default -> rows.putLong(at, rows.getLong(at) + rows.getLong(at - 8));
            }
        }
    }

    /** The floating-point predictor stores a row's most significant bytes first, then the next, and so on. */
    private static void interleave(ByteBuffer rows, int start, int rowBytes, int size) {
        byte[] sorted = new byte[rowBytes];
        rows.get(start, sorted);
        int width = rowBytes / size;
        for (int rank = 0; rank < size; rank++) {
            for (int x = 0; x < width; x++) {
                rows.put(start + x * size + rank, sorted[rank * width + x]);
            }
        }
    }
}
