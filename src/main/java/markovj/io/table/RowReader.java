package markovj.io.table;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import markovj.data.InputException;
import org.jspecify.annotations.Nullable;

/** Splits text into rows as RFC 4180 does, but with any line end, spaces around cells, and limits on their size. */
final class RowReader implements AutoCloseable {
    static final int MAX_LINE = 1 << 22;

    private static final int END = -1;

    private final TextFile file;
    private final Separator separator;
    private final Reader reader;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder cell = new StringBuilder();
    private int position;
    private int limit;
    private long consumed;
    private long rowStart;
    private int rowLine;
    private int line = 1;
    private boolean quoted;

    RowReader(TextFile file, Separator separator) throws IOException {
        this.file = file;
        this.separator = separator;
        reader = file.reader();
    }

    /** The next row, or null at the end. */
    @Nullable
    Row next() throws IOException {
        if (peek() == END) {
            return null;
        }
        rowStart = consumed();
        rowLine = line;
        List<String> cells = new ArrayList<>();
        boolean blank = true;
        do {
            String text = readCell();
            blank &= text.isEmpty();
            cells.add(text);
            if (cells.size() > TextTable.MAX_COLUMNS) {
                throw refusal(
                        "has more than the limit of " + TextTable.MAX_COLUMNS + " columns. Save a row for each sample");
            }
        } while (skipSeparator());
        skipLineEnd();
        return new Row(rowLine, cells, blank && !(quoted && cells.size() == 1));
    }

    /** The characters read so far. */
    long consumed() {
        return consumed + position;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private String readCell() throws IOException {
        cell.setLength(0);
        skipPadding();
        quoted = peek() == '"';
        if (quoted) {
            readQuoted();
        }
        for (int letter = peek(); !isLineEnd(letter) && !separator.matches(letter); letter = peek()) {
            cell.append((char) letter);
            position++;
        }
        return Cells.trim(cell.toString());
    }

    private void readQuoted() throws IOException {
        position++;
        for (int letter = peek(); letter != END; letter = peek()) {
            if (isLineEnd(letter)) {
                skipLineEnd();
            } else {
                position++;
            }
            if (letter == '"') {
                if (peek() != '"') {
                    return;
                }
                position++;
            }
            cell.append(letter == '\r' ? '\n' : (char) letter);
        }
        throw refusal("opens a quotation mark that is never closed. Remove it");
    }

    private boolean skipSeparator() throws IOException {
        if (separator == Separator.SPACES) {
            skipPadding();
            return !isLineEnd(peek());
        }
        boolean more = !isLineEnd(peek());
        position += more ? 1 : 0;
        return more;
    }

    private void skipPadding() throws IOException {
        while (peek() == ' ' || peek() == '\uFEFF' || (peek() == '\t' && separator != Separator.TAB)) {
            position++;
        }
    }

    private void skipLineEnd() throws IOException {
        if (peek() == '\r') {
            position++;
        }
        if (peek() == '\n') {
            position++;
        }
        line++;
    }

    private static boolean isLineEnd(int letter) {
        return letter == '\n' || letter == '\r' || letter == END;
    }

    private int peek() throws IOException {
        if (position == limit) {
            consumed += limit;
            if (consumed - rowStart > MAX_LINE) {
                throw refusal("is longer than the limit of " + MAX_LINE + " characters, or leaves a quotation open");
            }
            position = 0;
            limit = Math.max(0, reader.read(buffer));
        }
        return position < limit ? buffer[position] : END;
    }

    private InputException refusal(String fault) {
        return new InputException(file.place(rowLine) + " " + fault + ".");
    }
}
