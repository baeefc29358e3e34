package markovj.imagej.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Line;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import markovj.commands.ImportSignal;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.io.signal.OpenSignal;
import markovj.io.signal.SignalReadOptions;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;
import org.scijava.command.CommandService;

class SignalsTest {
    @Test
    void aTableKeepsItsPrecisionTimesAndLabels() {
        ResultsTable table = new ResultsTable();
        for (int row = 0; row < 4; row++) {
            table.setValue("Time (ms)", row, 10 + 2 * row);
            table.setValue("Current (A)", row, row == 2 ? Double.NaN : Math.PI * 1e-12);
            table.setValue("Task", row, row < 3 ? "rest" : "grip");
            table.setValue("Typed", row, "0." + row);
        }
        Signal signal = read(Signals.of(table, "Results"));
        assertThat(signal.rate()).hasValue(500);
        assertThat(signal.seconds(0, 0)).isEqualTo(0.01);
        assertThat(signal.read(0)[0]).containsExactly(Math.PI * 1e-12, Math.PI * 1e-12, Double.NaN, Math.PI * 1e-12);
        assertThat(signal.channels().get(1).categories()).containsExactly("rest", "grip");
        assertThat(signal.read(0)[2]).containsExactly(0, 0.1, 0.2, 0.3);
    }

    @Test
    void eachRoiIsMeasuredInEachChannelOfItsPlane() {
        ImagePlus image = ramp(12);
        image.setDimensions(2, 2, 3);
        image.getCalibration().frameInterval = 0.25;
        Roi cell = new Roi(0, 0, 2, 1);
        cell.setName("cell");
        cell.setPosition(1, 2, 1);
        Signal signal = read(Signals.of(image, List.of(cell)));
        assertThat(signal.channels()).extracting(Signal.Channel::name).containsExactly("cell_c1_z2", "cell_c2_z2");
        assertThat(signal.read(0)).isDeepEqualTo(new double[][] {{200.5, 600.5, 1000.5}, {300.5, 700.5, 1100.5}});
        assertThat(signal.rate()).hasValue(4);
    }

    @Test
    void pointsLinesAndRoisOverTheEdgeTakeTheirOwnPixels() {
        List<Roi> rois = List.of(new PointRoi(2, 1), new Line(0, 1, 3, 1), new Roi(2, -5, 9, 9));
        Signal signal = read(Signals.of(ramp(2), rois));
        assertThat(signal.read(0)).isDeepEqualTo(new double[][] {{5, 105}, {4, 104}, {3.5, 103.5}});
        assertThat(signal.rate()).isEmpty();
        assertThatThrownBy(() -> read(Signals.of(ramp(2), List.of(new Roi(7, 7, 2, 2)))))
                .hasMessageContaining("roi_1 lies outside");
    }

    @Test
    void aScriptPassesATableAnImageOrAFile(@TempDir Path folder) throws Exception {
        ResultsTable table = new ResultsTable();
        table.setValues("Mean", new double[] {2.5, 102.5});
        Path file = Files.writeString(folder.resolve("trace.csv"), "Mean\n2.5\n102.5\n");
        try (Context context = new Context(CommandService.class)) {
            for (Object input :
                    List.of(table, ramp(2), ArrayImgs.doubles(new double[] {2.5, 102.5}, 2), file.toFile())) {
                Table samples = (Table) context.service(CommandService.class)
                        .run(ImportSignal.class, true, "signal", input)
                        .get()
                        .getOutput("samples");
                assertThat(samples.numbers(samples.columns().get(2).name())).containsExactly(2.5, 102.5);
            }
        }
    }

    /** Pages of 3 x 2 pixels, each of which holds 100 times its page plus its index. */
    private static ImagePlus ramp(int pages) {
        ImageStack stack = new ImageStack(3, 2);
        for (int page = 0; page < pages; page++) {
            FloatProcessor pixels = new FloatProcessor(3, 2, new float[] {0, 1, 2, 3, 4, 5});
            pixels.add(100 * page);
            stack.addSlice(pixels);
        }
        return new ImagePlus("ramp", stack);
    }

    private static Signal read(OpenSignal open) {
        return open.read(SignalReadOptions.DEFAULTS, Progress.SILENT);
    }
}
