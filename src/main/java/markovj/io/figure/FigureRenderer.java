package markovj.io.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import markovj.data.Figure;
import markovj.data.Picture;
import markovj.data.Plot;

/** Lays a figure out on a white page of fixed width, which fills a slide without scaling. Sizes are in pixels. */
public final class FigureRenderer {
    private static final int WIDTH = 1280;
    private static final int MARGIN = 24;
    private static final int GAP = 16;
    private static final int TITLE_HEIGHT = 44;
    private static final int PLOT_HEIGHT = 260;

    /** Plots grow until the page has a slide's proportions. */
    private static final int LEAST_HEIGHT = 640;

    /** The encoder's quickest level that still compresses. */
    private static final float PNG_QUALITY = 0.85f;

    private FigureRenderer() {}

    public static BufferedImage render(Figure figure) {
        List<List<Figure.Panel>> rows = figure.rows();
        int top = MARGIN + (figure.title().isEmpty() ? 0 : TITLE_HEIGHT);
        int plotHeight = Math.max(PLOT_HEIGHT, LEAST_HEIGHT / Math.max(1, rows.size()));
        int height = top
                + rows.stream().mapToInt(row -> heightOf(row, plotHeight) + GAP).sum();
        BufferedImage page = new BufferedImage(WIDTH, height, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D graphics = blank(page);
        try {
            Text.TITLE.draw(graphics, Text.TITLE.fit(graphics, figure.title(), WIDTH - 2 * MARGIN), MARGIN, 36, 0);
            for (List<Figure.Panel> row : rows) {
                Rectangle cell = new Rectangle(MARGIN, top, cellWidth(row), heightOf(row, plotHeight));
                for (Figure.Panel panel : row) {
                    paint(graphics, panel, new Rectangle(cell));
                    cell.x += cell.width + GAP;
                }
                top += cell.height + GAP;
            }
        } finally {
            graphics.dispose();
        }
        return page;
    }

    /** The bytes of a PNG file. */
    public static byte[] toPng(Figure figure) {
        IIOImage page = new IIOImage(render(figure), null, null);
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        if (settings.canWriteCompressed()) {
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionQuality(PNG_QUALITY);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(stream);
            writer.write(null, page, settings);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    private static void paint(Graphics2D graphics, Figure.Panel panel, Rectangle cell) {
        if (panel instanceof Picture picture) {
            PicturePainter.paint(graphics, picture, cell);
        } else {
            PlotPainter.paint(graphics, (Plot) panel, cell);
        }
    }

    private static int cellWidth(List<Figure.Panel> row) {
        return (WIDTH - 2 * MARGIN - (row.size() - 1) * GAP) / row.size();
    }

    private static int heightOf(List<Figure.Panel> row, int plotHeight) {
        return row.stream()
                .mapToInt(panel ->
                        panel instanceof Picture picture ? PicturePainter.height(picture, cellWidth(row)) : plotHeight)
                .max()
                .orElse(0);
    }

    private static Graphics2D blank(BufferedImage page) {
        Graphics2D graphics = page.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, page.getWidth(), page.getHeight());
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        return graphics;
    }
}
