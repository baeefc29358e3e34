package markovj.io.signal;

import static markovj.io.signal.TestFiles.bytes;
import static markovj.io.signal.TestFiles.shorts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import markovj.SharedData;
import markovj.data.Signal;
import markovj.data.Signal.Sweep;
import markovj.io.raw.NumberType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFormatsTest extends Reading {
    @ParameterizedTest
    @ValueSource(strings = {"RIFF", "RF64", "extensible"})
    void everyWavCodingHasAFullScaleOfOne(String form) throws IOException {
        byte[][] files = {
            TestFiles.wav(form, 1, 1, new byte[] {0, (byte) 192, (byte) 128, 96}),
            TestFiles.wav(form, 1, 2, shorts(-32768, 16384, 0, -8192)),
            TestFiles.wav(form, 1, 3, new byte[] {0, 0, -128, 0, 0, 64, 0, 0, 0, 0, 0, -32}),
            TestFiles.wav(form, 1, 4, shorts(0, -32768, 0, 16384, 0, 0, 0, -8192)),
            TestFiles.wav(
                    form,
                    3,
                    4,
                    bytes(16)
                            .putFloat(-1)
                            .putFloat(0.5f)
                            .putFloat(0)
                            .putFloat(-0.25f)
                            .array()),
            TestFiles.wav(
                    form,
                    3,
                    8,
                    bytes(32)
                            .putDouble(-1)
                            .putDouble(0.5)
                            .putDouble(0)
                            .putDouble(-0.25)
                            .array())
        };
        for (byte[] file : files) {
            Signal signal = read(file);
            assertThat(signal.read(0)).isDeepEqualTo(new double[][] {{-1, 0}, {0.5, -0.25}});
            assertThat(signal.rate()).hasValue(8000);
        }
        assertRefused(TestFiles.wav(form, 7, 1, new byte[4]), "compressed");
    }

    @Test
    void aTruncatedFileIsRefusedUnlessItsWholeSamplesAreAskedFor() throws IOException {
        byte[][] whole = {
            TestFiles.wav("RIFF", 1, 2, shorts(1, 2, 3, 4, 5, 6)),
            TestFiles.npy("<i2", false, "3, 2", shorts(1, 2, 3, 4, 5, 6)),
            TestFiles.abf1(),
            TestFiles.ncs(new long[] {0, 512_000}, 512, 512)
        };
        long[] kept = {2, 2, 5, 512};
        for (int i = 0; i < whole.length; i++) {
            byte[] cut = Arrays.copyOf(whole[i], whole[i].length - 1);
            allowTruncated = false;
            assertRefused(cut, "truncated", "allow_truncated");
            allowTruncated = true;
            assertThat(read(cut).totalSamples()).isEqualTo(kept[i]);
        }
        assertThat(warnings).hasSize(whole.length);
    }

    @Test
    void axonFilesGiveTheirSweepsInPhysicalUnits() throws IOException {
        Signal old = read(TestFiles.abf1());
        assertThat(labels(old)).containsExactly("Im (pA)");
        assertThat(old.read(1)[0]).containsExactly(0, -1, -2);
        Signal events = read(TestFiles.abf2());
        assertThat(labels(events)).containsExactly("Vm (mV)");
        assertThat(events.sweeps()).containsExactly(new Sweep(1, 0), new Sweep(2, 0.5));
        assertThat(events.read(1)[0]).containsExactly(2, -3);
        Signal text = read(TestFiles.atf());
        assertThat(labels(text)).containsExactly("IN 0 (pA)");
        assertThat(text.sweeps()).containsExactly(new Sweep(3, 0), new Sweep(3, 1.5));
        assertThat(text.read(1)[0]).containsExactly(4, 5, 6);
        assertThat(text.rate()).hasValue(20_000);
    }

    @Test
    void publicAxonFilesMatchOtherReaders() throws IOException {
        JsonObject files = JsonParser.parseString(Files.readString(SharedData.path("reference/axon_files.json")))
                .getAsJsonObject()
                .getAsJsonObject("files");
        Gson gson = new Gson();
        for (String name : files.keySet()) {
            JsonObject expected = files.getAsJsonObject(name);
            Signal signal = read(SharedData.path("data/channels/formats/" + name));
            assertThat(signal.requireRate())
                    .as(name)
                    .isCloseTo(expected.get("rate_hz").getAsDouble(), within(1e-6));
            assertThat(signal.sweeps().stream().mapToLong(Sweep::samples).toArray())
                    .isEqualTo(gson.fromJson(expected.get("sweep_lengths"), long[].class));
            assertThat(signal.channels())
                    .extracting(Signal.Channel::unit)
                    .containsExactly(gson.fromJson(expected.get("units"), String[].class));
            double[][] first = gson.fromJson(expected.get("first5"), double[][].class);
            double[] means = gson.fromJson(expected.get("mean"), double[].class);
            for (int channel = 0; channel < means.length; channel++) {
                Signal one = signal.select(channel);
                double[] all = IntStream.range(0, one.sweeps().size())
                        .mapToObj(sweep -> one.read(sweep)[0])
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
                double tolerance =
                        1e-6 * Arrays.stream(all).map(Math::abs).max().orElseThrow();
                assertThat(Arrays.copyOf(all, 5)).as(name).containsExactly(first[channel], within(tolerance));
                assertThat(Arrays.stream(all).sum() / all.length).as(name).isCloseTo(means[channel], within(tolerance));
            }
        }
    }

    @Test
    void neuralynxGapsAreMissingSamplesAndPausesAreSweeps() throws IOException {
        Signal signal = read(TestFiles.ncs(new long[] {0, 511_999, 1_024_000, 9_000_000}, 512, 510, 2, 1));
        assertThat(labels(signal)).containsExactly("CSC1 (\u00B5V)");
        assertThat(signal.rate()).hasValue(1000);
        assertThat(signal.sweeps()).containsExactly(new Sweep(1026, 0), new Sweep(1, 9));
        assertThat(Arrays.copyOfRange(signal.read(0)[0], 1021, 1026))
                .containsExactly(-2042, Double.NaN, Double.NaN, -2048, -2050);
        assertThat(warnings).singleElement().asString().contains("2 gap");
    }

    @Test
    void neuralynxStampsCorrectAStatedRate() throws IOException {
        Signal signal = read(TestFiles.ncs(new long[] {0, 513_024, 1_026_048}, 512, 512, 512));
        assertThat(signal.requireRate()).isCloseTo(1e6 / 1002, within(1e-9));
        assertThat(signal.sweeps()).containsExactly(new Sweep(1536, 0));
    }

    @Test
    void anyBlockOfAnArrayInAnyOrderHoldsItsOwnElements() throws IOException {
        for (int seed = 0; seed < 36; seed++) {
            Random random = new Random(seed);
            int timeAxis = seed % 3;
            boolean fortran = seed / 3 % 2 == 0;
            int channelAxis = timeAxis == 1 ? 2 : 1;
            int[] shape = {2 + random.nextInt(3), 2 + random.nextInt(3), 2 + random.nextInt(3)};
            shape[timeAxis] = seed < 6 ? 70_000 : 5 + random.nextInt(50);
            ByteBuffer data = ByteBuffer.allocate(4 * shape[0] * shape[1] * shape[2]);
            IntStream.range(0, data.capacity() / 4).forEach(data::putInt);
            Signal signal =
                    read(TestFiles.npy(">i4", fortran, shape[0] + ", " + shape[1] + ", " + shape[2], data.array()));
            int[] at = {random.nextInt(shape[0]), random.nextInt(shape[1]), random.nextInt(shape[2])};
            int first = random.nextInt(3);
            double[][] block = new double[1][shape[timeAxis] - first];
            signal.select(at[channelAxis]).read(at[3 - timeAxis - channelAxis], first, block[0].length, block);
            double[] expected = new double[block[0].length];
            Arrays.setAll(expected, i -> {
                at[timeAxis] = first + i;
                return fortran
                        ? at[0] + shape[0] * (at[1] + shape[1] * at[2])
                        : (at[0] * shape[1] + at[1]) * shape[2] + at[2];
            });
            assertThat(block[0]).as("seed %d", seed).isEqualTo(expected);
        }
    }

    @Test
    void theOptionChannelsTurnsAnArray() throws IOException {
        byte[] file = TestFiles.npy("<i2", false, "3, 2", shorts(1, 2, 3, 4, 5, 6));
        channels = 3;
        assertThat(read(file).read(0)).isDeepEqualTo(new double[][] {{1, 2}, {3, 4}, {5, 6}});
        channels = 4;
        assertRefused(file, "3 x 2", "4 channels");
        assertRefused(TestFiles.npy("|O", false, "3,", new byte[24]), "objects");
    }

    @Test
    void rawBinaryNeedsItsLayoutAndHasNoRate() throws IOException {
        byte[] file = shorts(1, -2, 3, -4, 5, -6);
        assertRefused(file, "sample_type");
        sampleType = Optional.of(NumberType.INT16);
        assertRefused(file, "channels");
        channels = 4;
        assertRefused(file, "not whole samples");
        channels = 2;
        assertThat(read(file).read(0)).isDeepEqualTo(new double[][] {{1, 3, 5}, {-2, -4, -6}});
        assertThat(read(file).rate()).isEmpty();
    }

    @Test
    void aRawFileIsReadInBlocksBeyondFourGigabytes() throws IOException {
        Path path = folder.resolve("sparse.dat");
        long samples = (1L << 31) + 5;
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.seek(2 * (samples - 1));
            file.write(new byte[] {7, -9});
        }
        sampleType = Optional.of(NumberType.INT8);
        channels = 2;
        double[][] block = new double[2][2];
        read(path).read(0, samples - 2, 2, block);
        assertThat(block).isDeepEqualTo(new double[][] {{0, 7}, {0, -9}});
    }
}
