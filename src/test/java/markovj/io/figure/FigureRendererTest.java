package markovj.io.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import javax.imageio.ImageIO;
import markovj.data.Calibration;
import markovj.data.Figure;
import markovj.data.Picture;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FigureRendererTest {
    private static final Predicate<Color> BLUE = color -> color.getBlue() - color.getRed() > 80;

    @Test
    void oneSampleInAMillionShowsAtItsPlace() {
        Rectangle flat = inked(line(1_000_000, i -> 0), BLUE);
        BufferedImage spiked = line(1_000_000, i -> i == 250_000 ? 1 : 0);

        Rectangle above = inked(spiked.getSubimage(0, 0, spiked.getWidth(), flat.y - 5), BLUE);

        assertThat(above.width).isLessThanOrEqualTo(2);
        assertThat(above.height).isGreaterThan(200);
        assertThat((above.x - flat.x) / flat.getWidth()).isBetween(0.247, 0.253);
    }

    @ParameterizedTest
    @ValueSource(ints = {101, 100_001})
    void nanLeavesAGap(int size) {
        BufferedImage page = line(size, i -> Math.abs(i - size / 2) < size / 10 ? Double.NaN : 0);

        assertThat(inked(page, BLUE).width).isGreaterThan(1000);
        assertThat(inked(page.getSubimage(600, 0, 150, page.getHeight()), BLUE).isEmpty())
                .isTrue();
    }

    @Test
    void aSharedRangeDrawsEqualValuesAlike() throws IOException {
        Picture first = Picture.of("", 3, 1, new float[] {0, 40, 100});
        Picture second = Picture.of("", 1, 1, new float[] {40}).withRangeOf(first);

        BufferedImage page = ImageIO.read(
                new ByteArrayInputStream(FigureRenderer.toPng(Figure.titled("").withRow(first, second))));

        assertThat(List.of(page.getRGB(320, 150), page.getRGB(960, 150))).containsOnly(0xFF666666);
    }

    @Test
    void aScaleBarHasTheLengthThatItStates() {
        Picture dark = Picture.of("", 100, 100, new float[100 * 100])
                .withRange(0, 1)
                .withScaleBar(new Calibration(2, 2, 1, "micron", 0));
        BufferedImage page = FigureRenderer.render(Figure.titled("").withRow(dark));
        Rectangle picture = inked(page, Color.BLACK::equals);

        BufferedImage foot = page.getSubimage(picture.x, picture.y + picture.height - 18, picture.width, 18);

        // The round length for a field of 200 is 50.
        assertThat(inked(foot, Color.WHITE::equals).width).isEqualTo(picture.width / 4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, 1e-300, 1e300, Double.MIN_VALUE, Double.MAX_VALUE, Double.NaN, 1 / 0.0})
    void extremeAndMissingValuesStillGiveAxes(double value) {
        for (int size : new int[] {0, 1, 2, 3}) {
            Series series = new Series(size, i -> i < 2 ? value : -value, i -> i < 2 ? value : -value);
            Plot plot = Plot.of("", "x", "y")
                    .withLine("a", series)
                    .withPoints("b", series)
                    .withBand("c", series, i -> value)
                    .withSpans("d", size, series.x(), series.x())
                    .withLevel("e", value);
            Figure figure = Figure.titled("")
                    .withRow(plot, plot.withBars("f", series), plot.withLogX().withLogY());

            assertThat(inked(FigureRenderer.render(figure), new Color(0x444444)::equals).width)
                    .isGreaterThan(1000);
        }
    }

    @Test
    void ticksAreRoundNumbersWithNoMoreDigitsThanTheyNeed() {
        assertThat(labels(Ticks.linear(-0.31, 0.52, 5))).isEqualTo("−0.2 0 0.2 0.4");
        assertThat(labels(Ticks.linear(0, 36_000, 4))).isEqualTo("0 10000 20000 30000");
        assertThat(labels(Ticks.linear(1e-12, 2e-12, 2))).isEqualTo("1e−12 1.5e−12 2e−12");
        assertThat(labels(Ticks.logarithmic(0.9, 60, 8))).isEqualTo("1 2 5 10 20 50");
        assertThat(labels(Ticks.logarithmic(1e-6, 100, 4))).isEqualTo("1e−6 0.0001 0.01 1 100");
    }

    private static String labels(List<Ticks.Tick> ticks) {
        return String.join(" ", ticks.stream().map(Ticks.Tick::label).toList());
    }

    private static BufferedImage line(int size, IntToDoubleFunction y) {
        Plot plot = Plot.of("", "x", "y").withLine("", Series.sampled(size, 0, 1, y));
        return FigureRenderer.render(Figure.titled("").withRow(plot.withYRange(-1, 1.1)));
    }

    /** The box round the pixels of some colour. */
    private static Rectangle inked(BufferedImage image, Predicate<Color> ink) {
        Rectangle box = new Rectangle(0, 0, -1, -1);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                if (ink.test(new Color(image.getRGB(x, y)))) {
                    box.add(new Rectangle(x, y, 1, 1));
                }
            }
        }
        return box;
    }
}
