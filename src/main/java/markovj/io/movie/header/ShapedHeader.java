package markovj.io.movie.header;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import markovj.data.Calibration;
import markovj.data.Progress;
import markovj.io.tiff.PageFormat;

/** tifffile's description of an array, such as <code>{"shape": [100, 2, 512, 512], "axes": "TCYX"}</code>. */
final class ShapedHeader {
    private static final Pattern SHAPE = Pattern.compile("\"shape\": ?\\[((?:[1-9]\\d{0,9}(?:, ?|(?=]))){3,16})]");
    private static final Pattern AXES = Pattern.compile("\"axes\": ?\"(\\w*)\"");

    private ShapedHeader() {}

    static Optional<Header> read(String description, PageFormat format, Calibration scale, Progress progress) {
        Matcher found = SHAPE.matcher(description);
        if (!description.startsWith("{") || !found.find()) {
            return Optional.empty();
        }
        long[] shape = Arrays.stream(found.group(1).split(", ?"))
                .mapToLong(Long::parseLong)
                .toArray();
        boolean lastIsOneSample = shape[shape.length - 1] == 1 && format.width() > 1;
        int rank = shape.length - (lastIsOneSample ? 1 : 0);
        if (rank < 3 || shape[rank - 1] != format.width() || shape[rank - 2] != format.height()) {
            return Optional.empty();
        }
        Matcher axes = AXES.matcher(description);
        boolean named = axes.find() && axes.group(1).length() == shape.length;
        String labels = named ? axes.group(1).substring(0, rank - 2) : "?".repeat(rank - 2);
        return ArrayAxes.of(Arrays.copyOf(shape, rank), labels + "YX", progress)
                .flatMap(ArrayAxes::asPages)
                .map(layout -> new Header(layout, scale, true, 0));
    }
}
