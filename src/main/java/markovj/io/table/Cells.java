package markovj.io.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the text of one cell means. */
public final class Cells {
    /** How R, pandas, MATLAB, spreadsheets and C libraries write that there is no number. */
    private static final Set<String> MISSING = Set.of(("na n/a <na> nan -nan +nan nan(ind) -nan(ind) null none - -- ."
                    + " #n/a #nv #div/0! #value! #num! #ref! #name? #null! 1.#qnan -1.#ind")
            .split(" ", -1));

    private static final int LONGEST_MISSING = 9;
    private static final Pattern FORMULA = Pattern.compile("'\\s*[-+=@].*", Pattern.DOTALL);

    private Cells() {}

    /** Whether a cell in a column of numbers stands for none. */
    public static boolean isMissing(String cell) {
        return cell.isEmpty() || (cell.length() <= LONGEST_MISSING && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** Whether a cell is a number, with a decimal point or comma. */
    public static boolean isNumber(String cell) {
        return Numeral.parse(cell) != null;
    }

    /** Whether a cell can stand in a column of numbers. */
    public static boolean isNumberOrMissing(String cell) {
        return isNumber(cell) || isMissing(cell);
    }

    /** The text in one Unicode form, without the apostrophe that keeps a spreadsheet from running it. */
    static String text(String cell) {
        return Normalizer.normalize(FORMULA.matcher(cell).matches() ? cell.substring(1) : cell, Normalizer.Form.NFC);
    }

    /** Removes spaces of every kind and control characters from both ends. */
    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isPadding(cell.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isPadding(char letter) {
        return letter <= ' ' || (letter > '~' && (Character.isSpaceChar(letter) || letter == '\u200B'));
    }
}
