package markovj.io.table;

import java.util.List;

/**
 * A record of a text file, with its cells unquoted and trimmed.
 *
 * @param line where it begins, counted from 1
 * @param blank whether it holds nothing but separators and spaces. A lone {@code ""} is an empty cell, and not blank.
 */
record Row(int line, List<String> cells, boolean blank) {
    /** The cell, or an empty one past the row's end. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that is not empty. */
    int filled() {
        int filled = cells.size();
        while (filled > 0 && cells.get(filled - 1).isEmpty()) {
            filled--;
        }
        return filled;
    }

    boolean isComment() {
        return cell(0).startsWith("#") && !Cells.isMissing(cell(0));
    }
}
