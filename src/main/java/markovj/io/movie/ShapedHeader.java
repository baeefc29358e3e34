package markovj.io.movie;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.util.Arrays;
import java.util.Optional;
import markovj.data.Calibration;
import markovj.data.Progress;
import markovj.io.tiff.PageFormat;
import org.jspecify.annotations.Nullable;

/** tifffile's description of an array, such as <code>{"shape": [100, 2, 512, 512], "axes": "TCYX"}</code>. */
final class ShapedHeader {
    private long @Nullable [] shape;
    private @Nullable String axes;

    private ShapedHeader() {}

    static Optional<Header> read(String description, PageFormat format, Calibration scale, Progress progress) {
        if (!description.startsWith("{") || !description.contains("\"shape\"")) {
            return Optional.empty();
        }
        try {
            return new Gson()
                    .fromJson(description, ShapedHeader.class)
                    .layout(format, progress)
                    .map(layout -> new Header(layout, scale, true, 0));
        } catch (JsonParseException e) {
            return Optional.empty();
        }
    }

    private Optional<Layout> layout(PageFormat format, Progress progress) {
        if (shape == null || Arrays.stream(shape).anyMatch(size -> size < 1)) {
            return Optional.empty();
        }
        boolean lastIsOneSample = shape.length > 2 && shape[shape.length - 1] == 1 && format.width() > 1;
        int rank = shape.length - (lastIsOneSample ? 1 : 0);
        if (rank < 3 || shape[rank - 1] != format.width() || shape[rank - 2] != format.height()) {
            return Optional.empty();
        }
        long[] sizes = Arrays.copyOf(shape, rank);
        String labels =
                axes != null && axes.length() == shape.length ? axes.substring(0, rank - 2) : "?".repeat(rank - 2);
        return ArrayAxes.of(sizes, labels + "YX", progress).flatMap(ArrayAxes::asPages);
    }
}
