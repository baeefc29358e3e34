package markovj.io;

import java.util.Arrays;
import java.util.stream.Collectors;

/** One of the arrays in a file that can hold several. */
public interface NamedArray {
    /** Names joined by slashes or dots. */
    String path();

    /** The size of each axis. */
    long[] shape();

    /** The number of axes that have more than one entry. */
    default long longAxes() {
        return Arrays.stream(shape()).filter(size -> size > 1).count();
    }

    /** Such as "/scan (100 x 512 x 512)". */
    default String describe() {
        return path() + " (" + describe(shape()) + ")";
    }

    static String describe(long[] shape) {
        return Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(" x "));
    }
}
