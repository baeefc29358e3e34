package markovj.io.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;

/** The styles of lettering. */
enum Text {
    TITLE(Font.BOLD, 22, 0x1A1A1A),
    HEADING(Font.BOLD, 17, 0x1A1A1A),
    LABEL(Font.PLAIN, 16, 0x1A1A1A),
    TICK(Font.PLAIN, 14, 0x444444),
    ON_PICTURE(Font.BOLD, 17, 0xFFFFFF);

    /** Half the height of a capital, as a share of the font's size. */
    private static final double HALF_CAPITAL = 0.36;

    private final int style;
    private final int size;
    private final int rgb;

    Text(int style, int size, int rgb) {
        this.style = style;
        this.size = size;
        this.rgb = rgb;
    }

    /**
     * Draws one line, centred on y.
     *
     * @param anchor the part of the text that is at x: 0 its start, 0.5 its middle, 1 its end
     */
    void draw(Graphics2D graphics, String text, double x, double y, double anchor) {
        graphics.setFont(font());
        graphics.setColor(new Color(rgb));
        graphics.drawString(
                text, (int) Math.round(x - anchor * width(graphics, text)), (int) Math.round(y + HALF_CAPITAL * size));
    }

    int width(Graphics2D graphics, String text) {
        return graphics.getFontMetrics(font()).stringWidth(text);
    }

    /** The text, cut short with an ellipsis if it is wider than the room. */
    String fit(Graphics2D graphics, String text, int room) {
        String shown = text;
        for (int kept = Math.min(text.length(), room); kept > 0 && width(graphics, shown) > room; kept--) {
            shown = text.substring(0, kept - 1) + "…";
        }
        return shown;
    }

    private Font font() {
        return new Font(Font.SANS_SERIF, style, size);
    }
}
