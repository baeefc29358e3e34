package markovj.io.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Set;
import markovj.data.Calibration;
import markovj.data.Picture;

/** Draws a picture under its heading, as large as its cell allows. */
final class PicturePainter {
    private static final int HEADING_HEIGHT = 30;
    private static final int MAX_HEIGHT = 608;
    private static final int BAR_INSET = 14;
    private static final int BAR_HEIGHT = 5;
    private static final Color BAR_BACKING = new Color(0, 0, 0, 110);
    private static final Set<String> PIXEL_UNITS = Set.of("", "pixel", "pixels");
    private static final Set<String> MICRONS = Set.of("um", "micron", "microns", "micrometer", "micrometre");

    private PicturePainter() {}

    static int height(Picture picture, int cellWidth) {
        return HEADING_HEIGHT + (int) Math.ceil(Math.min(MAX_HEIGHT, cellWidth * aspect(picture)));
    }

    static void paint(Graphics2D graphics, Picture picture, Rectangle cell) {
        int height = height(picture, cell.width) - HEADING_HEIGHT;
        int width = (int) Math.max(1, Math.min(cell.width, Math.round(height / aspect(picture))));
        Rectangle area = new Rectangle(cell.x + (cell.width - width) / 2, cell.y + HEADING_HEIGHT, width, height);
        String heading = Text.HEADING.fit(graphics, picture.title(), cell.width);
        Text.HEADING.draw(graphics, heading, cell.getCenterX(), cell.y + HEADING_HEIGHT / 2.0, 0.5);
        graphics.drawImage(resample(picture, width, height), area.x, area.y, null);
        if (!PIXEL_UNITS.contains(picture.calibration().unit())) {
            paintScaleBar(graphics, picture, area);
        }
    }

    private static double aspect(Picture picture) {
        Calibration scale = picture.calibration();
        return picture.height() * scale.pixelHeight() / (picture.width() * scale.pixelWidth());
    }

    /** Repeats pixels to enlarge and averages them to shrink, so the picture is never smoother than the data. */
    static BufferedImage resample(Picture picture, int width, int height) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
        byte[] bytes = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        int[] columns = edges(picture.width(), width);
        int[] lines = edges(picture.height(), height);
        double range = picture.white() - picture.black();
        int next = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double mean = mean(picture, columns[x], columns[x + 1], lines[y], lines[y + 1]);
                double share = range == 0 ? 0.5 : (mean - picture.black()) / range;
                byte grey = (byte) Math.max(0, Math.min(255, Math.round(255 * share)));
                bytes[next++] = grey;
                bytes[next++] = grey;
                bytes[next++] = grey;
            }
        }
        return image;
    }

    /** Where each drawn pixel begins in the source, and where the last one ends. */
    private static int[] edges(int source, int drawn) {
        int[] edges = new int[drawn + 1];
        for (int i = 0; i <= drawn; i++) {
            edges[i] = (int) ((long) i * source / drawn);
        }
        return edges;
    }

    private static double mean(Picture picture, int left, int right, int top, int bottom) {
        double sum = 0;
        int count = 0;
        for (int y = top; y < Math.max(bottom, top + 1); y++) {
            for (int x = left; x < Math.max(right, left + 1); x++) {
                float value = picture.pixel(x, y);
                if (!Float.isNaN(value)) {
                    sum += value;
                    count++;
                }
            }
        }
        return sum / count;
    }

    private static void paintScaleBar(Graphics2D graphics, Picture picture, Rectangle area) {
        Calibration scale = picture.calibration();
        double across = picture.width() * scale.pixelWidth();
        double length = Ticks.roundStep(across / 8);
        int barWidth = (int) Math.round(area.width * length / across);
        String label = Ticks.label(length, length) + " " + (MICRONS.contains(scale.unit()) ? "µm" : scale.unit());
        int width = Math.max(barWidth, Text.ON_PICTURE.width(graphics, label));
        int middle = area.x + area.width - BAR_INSET - width / 2;
        int bottom = area.y + area.height - BAR_INSET;
        graphics.setColor(BAR_BACKING);
        graphics.fill(area.intersection(new Rectangle(middle - width / 2 - 6, bottom - 32, width + 12, 38)));
        Text.ON_PICTURE.draw(graphics, label, middle, bottom - 19, 0.5);
        graphics.fillRect(middle - barWidth / 2, bottom - BAR_HEIGHT, barWidth, BAR_HEIGHT);
    }
}
