package markovj.io.output;

import java.util.regex.Pattern;

/** The spelling of one CSV cell, the same in every locale. */
final class CsvCells {
    /** What makes a spreadsheet take a cell for a formula, when it comes first. */
    private static final String FORMULA_STARTS = "=+-@";

    private static final Pattern SIGNED_NUMBER =
            Pattern.compile("[+-]((\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?|Infinity)");

    /** Times and counts have at most nine decimals, and are spelled without the slow general algorithm. */
    private static final long BILLION = 1_000_000_000;

    /** Below this, a value in billionths is a whole number that a double holds exactly. */
    private static final double SHORT_LIMIT = 9e6;

    private CsvCells() {}

    /** Appends digits that parse back to exactly this value, or nothing for NaN. */
    static void appendNumber(StringBuilder line, double value) {
        double size = Math.abs(value);
        long billionths = Math.round(size * BILLION);
        // Division and parsing both round the same quotient correctly, so the test proves that nothing is lost.
        if (size < SHORT_LIMIT && (double) billionths / BILLION == size) {
            if (value < 0) {
                line.append('-');
            }
            line.append(billionths / BILLION);
            appendDecimals(line, (int) (billionths % BILLION));
        } else if (size < Long.MAX_VALUE && size == Math.rint(size)) {
            line.append((long) value);
        } else if (!Double.isNaN(value)) {
            line.append(value);
        }
    }

    /** The text, after an apostrophe if a spreadsheet would run it, and in quotes if it holds a separator. */
    static String text(String text) {
        String safe = isFormula(text) ? "'" + text : text;
        boolean plain = safe.equals(safe.strip());
        for (int i = 0; plain && i < safe.length(); i++) {
            // Spreadsheets in some countries split at semicolons, which would start a new cell.
            plain = ",;\"\t\r\n".indexOf(safe.charAt(i)) < 0;
        }
        return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    private static void appendDecimals(StringBuilder line, int billionths) {
        if (billionths == 0) {
            return;
        }
        int point = line.length();
        // The leading 1 keeps the zeros after it, and its place becomes the point.
        line.append(BILLION + billionths).setCharAt(point, '.');
        while (line.charAt(line.length() - 1) == '0') {
            line.setLength(line.length() - 1);
        }
    }

    private static boolean isFormula(String text) {
        String bare = text.stripLeading();
        return !bare.isEmpty()
                && FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0
                && !SIGNED_NUMBER.matcher(bare).matches();
    }
}
