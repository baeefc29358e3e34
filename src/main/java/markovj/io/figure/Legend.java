package markovj.io.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import markovj.data.Plot;

/** Gives each name in a plot a colour, and draws the key above the plot, where it hides no data. */
final class Legend {
    static final int ROW_HEIGHT = 24;

    /** Hues that differ in lightness too, so that most colour-blind readers can tell neighbours apart. */
    private static final List<Color> PALETTE = Stream.of(
                    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x6A3D9A, 0x8C564B, 0x7F7F7F, 0x9A9A00)
            .map(Color::new)
            .toList();

    private static final Color UNNAMED_LEVEL = new Color(0x666666);
    private static final int MAX_ROWS = 3;
    private static final int SYMBOL_WIDTH = 22;
    private static final int SYMBOL_GAP = 6;
    private static final int ENTRY_GAP = 18;
    private static final int MAX_NAME_WIDTH = 300;

    private final Graphics2D graphics;
    private final Plot plot;
    private final List<String> names;

    Legend(Graphics2D graphics, Plot plot) {
        this.graphics = graphics;
        this.plot = plot;
        // Shading and levels come last, so that a trace keeps its colour whether or not it has any.
        this.names = Stream.concat(
                        plot.layers().stream().filter(Legend::isData),
                        plot.layers().stream().filter(layer -> !layer.name().isEmpty()))
                .map(Plot.Layer::name)
                .distinct()
                .toList();
    }

    Color colorOf(Plot.Layer layer) {
        if (layer.name().isEmpty() && !isData(layer)) {
            return UNNAMED_LEVEL;
        }
        return PALETTE.get(names.indexOf(layer.name()) % PALETTE.size());
    }

    /** The entries in rows of the given width. The first row leaves room for the heading, and may be empty. */
    List<List<String>> rows(int width, int headingWidth) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(new ArrayList<>());
        int room = width - headingWidth;
        for (String name : names.stream().filter(name -> !name.isEmpty()).toList()) {
            if (widthOf(name) > room) {
                if (rows.size() == MAX_ROWS) {
                    break;
                }
                rows.add(new ArrayList<>());
                room = width;
            }
            rows.get(rows.size() - 1).add(name);
            room -= widthOf(name);
        }
        return rows;
    }

    /** Draws a row so that it ends at {@code right}. */
    void paint(List<String> row, int right, int middle) {
        int x = right + ENTRY_GAP - row.stream().mapToInt(this::widthOf).sum();
        for (String name : row) {
            for (Plot.Layer layer : plot.layers()) {
                if (layer.name().equals(name)) {
                    Rectangle box = new Rectangle(x, middle - 6, SYMBOL_WIDTH, 12);
                    LayerPainter.paintSymbol(graphics, layer, colorOf(layer), box);
                }
            }
            Text.LABEL.draw(graphics, shown(name), x + SYMBOL_WIDTH + SYMBOL_GAP, middle, 0);
            x += widthOf(name);
        }
    }

    private int widthOf(String name) {
        return SYMBOL_WIDTH + SYMBOL_GAP + Text.LABEL.width(graphics, shown(name)) + ENTRY_GAP;
    }

    private String shown(String name) {
        return Text.LABEL.fit(graphics, name, MAX_NAME_WIDTH);
    }

    private static boolean isData(Plot.Layer layer) {
        return !(layer instanceof Plot.Spans
                || layer instanceof Plot.Level
                || layer instanceof Plot.Image
                || layer instanceof Plot.Backdrop
                || layer instanceof Plot.Raster);
    }
}
