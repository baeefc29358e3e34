package markovj.io.movie.header;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.Progress;

/** The meaning of each axis of an array, slowest first: one of T, Z, C, Y and X, or ? for a spare axis of size 1. */
public final class ArrayAxes {
    /** An unnamed axis up to this size is taken for channels, and a longer one for planes. */
    private static final int MAX_GUESSED_CHANNELS = 4;

    private static final String KNOWN = "TZCYX";

    private final long[] sizes;
    private final String letters;

    private ArrayAxes(long[] sizes, String letters) {
        this.sizes = sizes.clone();
        this.letters = letters;
    }

    /**
     * Takes a label for each axis, or none. Axes with no known label get the meanings that are left, by NumPy users'
     * habits. Empty if there are too many.
     */
    public static Optional<ArrayAxes> of(long[] sizes, String labels, Progress progress) {
        String given = labels.length() == sizes.length ? labels.toUpperCase(Locale.ROOT) : "";
        StringBuilder letters = new StringBuilder("?".repeat(sizes.length));
        for (int axis = 0; axis < Math.min(given.length(), sizes.length); axis++) {
            char label = given.charAt(axis);
            if (KNOWN.indexOf(label) >= 0 && given.indexOf(label) == axis) {
                letters.setCharAt(axis, label);
            }
        }
        String labelled = letters.toString();
        if (!guessImage(sizes, letters) || !guessRest(sizes, letters)) {
            return Optional.empty();
        }
        ArrayAxes axes = new ArrayAxes(sizes, letters.toString());
        if ((axes.size('C') > 1 && !labelled.contains("C")) || (axes.size('Z') > 1 && !labelled.contains("Z"))) {
            progress.warn("The axes of the array " + Arrays.toString(sizes) + " have no names, and are read as "
                    + axes.size('T') + " frames of " + axes.size('Z') + " planes and " + axes.size('C')
                    + " channels. If that is wrong, set the options channels and planes.");
        }
        return Optional.of(axes);
    }

    public char letter(int axis) {
        return letters.charAt(axis);
    }

    /** Whether the image is stored column by column. */
    public boolean isTransposed() {
        return letters.indexOf('X') < letters.indexOf('Y');
    }

    /** The size of an axis; 1 if there is none. */
    public int size(char letter) {
        int axis = letters.indexOf(letter);
        return axis < 0 ? 1 : (int) Math.min(Integer.MAX_VALUE, sizes[axis]);
    }

    /** The order of the array's 2-D pages, if it ends in Y and X. */
    Optional<Layout> asPages() {
        String fastestFirst = new StringBuilder(letters).reverse().toString();
        return letters.endsWith("YX")
                ? Optional.of(Layout.ordered(fastestFirst, size('C'), size('Z'), size('T')))
                : Optional.empty();
    }

    /** The image is the last two axes, unless a short one follows them. */
    private static boolean guessImage(long[] sizes, StringBuilder letters) {
        int last = sizes.length - 1;
        if (last >= 3 && sizes[last] <= MAX_GUESSED_CHANNELS && sizes[last - 2] > MAX_GUESSED_CHANNELS) {
            boolean unnamed = letters.toString().chars().allMatch(letter -> letter == '?');
            letters.setCharAt(last, unnamed ? 'C' : letters.charAt(last));
        }
        for (String letter : new String[] {"X", "Y"}) {
            int free = letters.lastIndexOf("?");
            if (letters.indexOf(letter) < 0 && free >= 0) {
                letters.setCharAt(free, letter.charAt(0));
            }
        }
        return letters.indexOf("X") >= 0 && letters.indexOf("Y") >= 0;
    }

    private static boolean guessRest(long[] sizes, StringBuilder letters) {
        int[] open = IntStream.range(0, sizes.length)
                .filter(axis -> letters.charAt(axis) == '?' && sizes[axis] > 1)
                .toArray();
        for (int axis : open) {
            boolean channels = axis == open[open.length - 1] && sizes[axis] <= MAX_GUESSED_CHANNELS;
            String free = (channels ? "TCZ" : "TZC").replaceAll("[" + letters + "]", "");
            if (free.isEmpty()) {
                return false;
            }
            letters.setCharAt(axis, free.charAt(0));
        }
        return true;
    }
}
