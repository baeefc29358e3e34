package markovj.data;

import java.util.ArrayList;
import java.util.List;

/**
 * What a report shows: rows of panels under a title. A figure is immutable and holds no pixels or sizes of its own; a
 * host draws it.
 */
public final class Figure {
    private final String title;
    private final List<List<Panel>> rows;

    /** One cell of a figure. */
    public sealed interface Panel permits Picture, Plot {
        /** The heading above the panel, or an empty string. */
        String title();
    }

    private Figure(String title, List<List<Panel>> rows) {
        this.title = title;
        this.rows = List.copyOf(rows);
    }

    /** A figure with no panels yet. */
    public static Figure titled(String title) {
        return new Figure(title, List.of());
    }

    /** A number with its noun for a title, such as "1 unit" or "3 units". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Adds a row below the others. Its panels share the figure's width equally. */
    public Figure withRow(Panel... panels) {
        if (panels.length == 0) {
            throw new IllegalArgumentException("A row needs a panel");
        }
        List<List<Panel>> more = new ArrayList<>(rows);
        more.add(List.of(panels));
        return new Figure(title, more);
    }

    public String title() {
        return title;
    }

    public List<List<Panel>> rows() {
        return rows;
    }
}
