package markovj.io.signal;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import markovj.data.Signal;
import markovj.data.Signal.Sweep;
import org.junit.jupiter.api.Test;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** MAT, HDF5 and NWB. */
class ContainersTest extends Reading {
    @Test
    void aMatFileListsItsVariablesAndFindsTheRateBesideTheChosenOne() throws IOException {
        byte[] file = mat(Mat5.newMatFile()
                .addArray("note", Mat5.newString("left eye"))
                .addArray("impedance", Mat5.newComplexScalar(1, 2))
                .addArray("other", counting(1, 4))
                .addArray("rec", Mat5.newStruct().set("emg", counting(3, 2)).set("Fs", Mat5.newScalar(250))));
        assertRefused(file, "other (1 x 4), rec.emg (3 x 2).");
        assertRefused(Arrays.copyOf(file, file.length - 20), "truncated or damaged");
        dataset = "emg";
        Signal signal = read(file);
        assertThat(labels(signal)).containsExactly("emg_1", "emg_2");
        assertThat(signal.read(0)).isDeepEqualTo(new double[][] {{0, 1, 2}, {3, 4, 5}});
        assertThat(signal.rate()).hasValue(250);
        dataset = "other";
        assertThat(read(file).rate()).isEmpty();
    }

    @Test
    void aVectorOfTimesIsNoCandidateButTimesALargeVariable() throws IOException {
        int samples = 600_000;
        Signal signal = read(
                mat(Mat5.newMatFile().addArray("t_ms", counting(samples, 1)).addArray("v", counting(1, samples))));
        assertThat(signal.rate()).hasValue(1000);
        assertThat(signal.read(0)[0][samples - 1]).isEqualTo(samples - 1);
    }

    @Test
    void aDatasetHasTimeAlongItsLongerAxis() throws IOException {
        Signal signal = read(hdf5(root -> {
            root.putDataset("lfp", new short[][] {{1, 2, 3}, {4, 5, 6}}).putAttribute("unit", "uV");
            root.putDataset("fs", 1250.0);
        }));
        assertThat(labels(signal)).containsExactly("lfp_1 (uV)", "lfp_2 (uV)");
        assertThat(signal.select(1, 0).read(0)).isDeepEqualTo(new double[][] {{4, 5, 6}, {1, 2, 3}});
        assertThat(signal.rate()).hasValue(1250);
    }

    @Test
    void anNwbSeriesHasTimeFirstAndIsConvertedToItsUnit() throws IOException {
        byte[] file = hdf5(root -> {
            root.putAttribute("nwb_version", "2.7.0");
            WritableGroup acquisition = root.putGroup("acquisition");
            WritableGroup probe = acquisition.putGroup("probe");
            WritableDataset data = probe.putDataset("data", new short[][] {{1, 2, 3}, {4, 5, 6}});
            data.putAttribute("conversion", 0.5);
            data.putAttribute("offset", 10.0);
            data.putAttribute("unit", "volts");
            probe.putDataset("channel_conversion", new float[] {1, 2, 4});
            probe.putDataset("starting_time", 7.0).putAttribute("rate", 30_000f);
            WritableGroup wheel = acquisition.putGroup("wheel");
            wheel.putDataset("data", new double[] {1, 2, 3, 4});
            wheel.putDataset("timestamps", new double[] {2, 2.1, 2.2, 2.4});
        });
        assertRefused(file, "/acquisition/probe/data (2 x 3), /acquisition/wheel/data (4).");
        dataset = "probe";
        Signal probe = read(file);
        assertThat(probe.read(0)).isDeepEqualTo(new double[][] {{10.5, 12}, {12, 15}, {16, 22}});
        assertThat(probe.sweeps()).containsExactly(new Sweep(2, 7));
        assertThat(probe.rate()).hasValue(30_000);
        assertThat(labels(probe)).startsWith("probe_1 (volts)");
        dataset = "wheel";
        assertThat(read(file).read(0)[0]).containsExactly(1, 2, 3, Double.NaN, 4);
        assertThat(read(file).rate()).hasValue(10);
    }

    private static Matrix counting(int rows, int columns) {
        Matrix matrix = Mat5.newMatrix(rows, columns);
        for (int i = 0; i < rows * columns; i++) {
            matrix.setDouble(i, i);
        }
        return matrix;
    }

    private byte[] mat(MatFile content) throws IOException {
        Path path = folder.resolve("made.mat");
        Mat5.writeToFile(content, path.toFile());
        return Files.readAllBytes(path);
    }

    private byte[] hdf5(Consumer<WritableHdfFile> content) throws IOException {
        Path path = folder.resolve("made.h5");
        try (WritableHdfFile file = HdfFile.write(path)) {
            content.accept(file);
        }
        return Files.readAllBytes(path);
    }
}
