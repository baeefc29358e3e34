package markovj.io.table;

import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import markovj.io.table.TextOptions.Decimal;
import org.jspecify.annotations.Nullable;

/**
 * A number as it is written.
 *
 * @param mark the decimal mark that it has or implies; {@code AUTO} if it shows none
 * @param ambiguous whether that mark could as well group thousands, as in 1,234. The value takes it as decimal.
 */
record Numeral(double value, Decimal mark, boolean ambiguous) {
    /** No double needs more digits to be written in full. */
    private static final int MAX_LENGTH = 1100;

    /** Up to 15 digits, and their power of ten, are exact in a double, so one division rounds correctly. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})++(,\\d*+)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d*+)?");
    private static final Pattern SPACE_GROUPS =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([\\u00A0\\u202F\\u2009'\\u2019]\\d{3})++([.,]\\d*+)?");

    /** The number in a trimmed cell, or null if it holds anything else. */
    static @Nullable Numeral parse(String cell) {
        if (cell.isEmpty() || cell.length() > MAX_LENGTH) {
            return null;
        }
        Numeral plain = plain(cell);
        return plain != null ? plain : typeset(cell.replace('\u2212', '-'));
    }

    /** A sign, digits with at most one mark, and an exponent. */
    private static @Nullable Numeral plain(String cell) {
        int first = afterSign(cell, 0);
        int markAt = afterDigits(cell, first);
        Decimal mark = markAt < cell.length() ? markOf(cell.charAt(markAt)) : Decimal.AUTO;
        int end = mark == Decimal.AUTO ? markAt : afterDigits(cell, markAt + 1);
        int decimals = Math.max(0, end - markAt - 1);
        int digits = markAt - first + decimals;
        if (digits == 0 || (end < cell.length() && !isExponent(cell, end))) {
            return null;
        }
        boolean bare = end == cell.length();
        double value = bare && digits <= EXACT_DIGITS
                ? digitsOf(cell) / POWERS[decimals]
                : Double.parseDouble(cell.replace(',', '.'));
        boolean couldGroup = decimals == 3 && digits > 3 && digits <= 6 && cell.charAt(first) != '0';
        return new Numeral(value, mark, bare && couldGroup);
    }

    /** Thousands in groups, full-width digits, or infinity. */
    private static @Nullable Numeral typeset(String cell) {
        if (INFINITY.matcher(cell).matches()) {
            double value = cell.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            return new Numeral(value, Decimal.AUTO, false);
        }
        Numeral halfWidth = plain(
                cell.chars().allMatch(Numeral::isAsciiOrFullWidth)
                        ? Normalizer.normalize(cell, Normalizer.Form.NFKC)
                        : cell);
        if (halfWidth != null) {
            return halfWidth;
        }
        if (COMMA_GROUPS.matcher(cell).matches()) {
            return new Numeral(Double.parseDouble(cell.replace(",", "")), Decimal.POINT, false);
        }
        if (POINT_GROUPS.matcher(cell).matches()) {
            return new Numeral(Double.parseDouble(cell.replace(".", "").replace(',', '.')), Decimal.COMMA, false);
        }
        return SPACE_GROUPS.matcher(cell).matches() ? plain(cell.replaceAll("[^-+.,\\d]", "")) : null;
    }

    private static boolean isAsciiOrFullWidth(int letter) {
        return letter <= '~' || (letter >= '\uFF01' && letter <= '\uFF5E');
    }

    private static double digitsOf(String cell) {
        long digits = 0;
        for (int i = 0; i < cell.length(); i++) {
            digits = cell.charAt(i) >= '0' ? 10 * digits + cell.charAt(i) - '0' : digits;
        }
        return cell.charAt(0) == '-' ? -(double) digits : (double) digits;
    }

    private static boolean isExponent(String cell, int at) {
        int first = afterSign(cell, at + 1);
        return (cell.charAt(at) == 'e' || cell.charAt(at) == 'E')
                && first < cell.length()
                && afterDigits(cell, first) == cell.length();
    }

    private static Decimal markOf(char letter) {
        return letter == '.' ? Decimal.POINT : letter == ',' ? Decimal.COMMA : Decimal.AUTO;
    }

    private static int afterSign(String cell, int at) {
        return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String cell, int from) {
        int at = from;
        while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
