package markovj.io.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.List;
import markovj.data.Plot;

/** Draws a plot: its heading and legend, its axes, and its layers between them. */
final class PlotPainter {
    /** The same for every plot whose tick labels fit, so that stacked plots line up. */
    private static final int LEFT_MARGIN = 84;

    private static final int RIGHT_MARGIN = 20;
    private static final int BOTTOM_MARGIN = 50;
    private static final int Y_LABEL_WIDTH = 34;
    private static final int TICK_LENGTH = 5;
    private static final int X_TICK_SPACING = 80;
    private static final int Y_TICK_SPACING = 26;
    private static final Color AXIS = new Color(0x444444);
    private static final Color GRID = new Color(0xEBEBEB);

    private PlotPainter() {}

    static void paint(Graphics2D graphics, Plot plot, Rectangle cell) {
        Legend legend = new Legend(graphics, plot);
        int top = paintHeading(graphics, plot, legend, cell);
        int bottom = cell.y + cell.height - BOTTOM_MARGIN;
        Scale y = Extent.ofY(plot).toScale(bottom, top);
        int widestTick = y.ticks(Y_TICK_SPACING).stream()
                .mapToInt(tick -> Text.TICK.width(graphics, tick.label()))
                .max()
                .orElse(0);
        int left = cell.x + Math.max(LEFT_MARGIN, Y_LABEL_WIDTH + widestTick);
        int width = Math.max(1, cell.x + cell.width - RIGHT_MARGIN - left);
        Rectangle area = new Rectangle(left, top, width, bottom - top);
        Scale x = Extent.ofX(plot).toScale(left, left + width);

        paintXAxis(graphics, plot.x().label(), x, area);
        paintYAxis(graphics, plot.y().label(), y, area, cell.x);
        graphics.setClip(area);
        LayerPainter painter = new LayerPainter(graphics, x, y, area);
        plot.layers().stream()
                .sorted(Comparator.comparing(layer -> !LayerPainter.isShading(layer)))
                .forEach(layer -> painter.paint(layer, legend.colorOf(layer)));
        graphics.setClip(null);
    }

    /** Returns where the axes may begin below it. */
    private static int paintHeading(Graphics2D graphics, Plot plot, Legend legend, Rectangle cell) {
        int width = cell.width - LEFT_MARGIN - RIGHT_MARGIN;
        String heading = Text.HEADING.fit(graphics, plot.title(), width);
        int middle = cell.y + Legend.ROW_HEIGHT / 2;
        Text.HEADING.draw(graphics, heading, cell.x + LEFT_MARGIN, middle, 0);
        for (List<String> row : legend.rows(width, Text.HEADING.width(graphics, heading))) {
            legend.paint(row, cell.x + LEFT_MARGIN + width, middle);
            middle += Legend.ROW_HEIGHT;
        }
        return middle - TICK_LENGTH;
    }

    private static void paintXAxis(Graphics2D graphics, String label, Scale x, Rectangle area) {
        int bottom = area.y + area.height;
        graphics.setColor(AXIS);
        graphics.fillRect(area.x - 1, bottom, area.width + 1, 1);
        for (Ticks.Tick tick : x.ticks(X_TICK_SPACING)) {
            int position = (int) Math.round(x.pixel(tick.value())) - 1;
            graphics.setColor(AXIS);
            graphics.fillRect(position, bottom, 1, TICK_LENGTH + 1);
            Text.TICK.draw(graphics, tick.label(), position, bottom + 16, 0.5);
        }
        Text.LABEL.draw(graphics, Text.LABEL.fit(graphics, label, area.width), area.getCenterX(), bottom + 38, 0.5);
    }

    private static void paintYAxis(Graphics2D graphics, String label, Scale y, Rectangle area, int cellLeft) {
        for (Ticks.Tick tick : y.ticks(Y_TICK_SPACING)) {
            int position = (int) Math.round(y.pixel(tick.value()));
            if (position < area.y + area.height) {
                graphics.setColor(GRID);
                graphics.fillRect(area.x, position, area.width, 1);
            }
            graphics.setColor(AXIS);
            graphics.fillRect(area.x - 1 - TICK_LENGTH, position, TICK_LENGTH, 1);
            Text.TICK.draw(graphics, tick.label(), area.x - 2 * TICK_LENGTH, position, 1);
        }
        graphics.setColor(AXIS);
        graphics.fillRect(area.x - 1, area.y, 1, area.height);
        Graphics2D turned = (Graphics2D) graphics.create();
        turned.translate(cellLeft + 10, area.y + area.height / 2);
        turned.rotate(-Math.PI / 2);
        Text.LABEL.draw(turned, Text.LABEL.fit(graphics, label, area.height + 2 * Legend.ROW_HEIGHT), 0, 0, 0.5);
        turned.dispose();
    }
}
