package markovj.io;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders names as people count: frame2 before frame10, whatever the case of the letters. */
public final class NaturalOrder {
    /** Also orders the names that {@link #compare} takes for equal, such as a1 and A01. */
    public static final Comparator<String> TOTAL =
            ((Comparator<String>) NaturalOrder::compare).thenComparing(Comparator.naturalOrder());

    private static final Pattern PIECE = Pattern.compile("(\\d+)|\\D+");

    private NaturalOrder() {}

    public static int compare(String first, String second) {
        Matcher one = PIECE.matcher(first);
        Matcher other = PIECE.matcher(second);
        while (one.find()) {
            if (!other.find()) {
                return 1;
            }
            int order = one.group(1) != null && other.group(1) != null
                    ? new BigInteger(one.group()).compareTo(new BigInteger(other.group()))
                    : one.group().compareToIgnoreCase(other.group());
            if (order != 0) {
                return order;
            }
        }
        return other.find() ? -1 : 0;
    }
}
