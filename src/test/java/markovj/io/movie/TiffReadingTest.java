package markovj.io.movie;

import static markovj.io.movie.TestMovies.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import markovj.SharedData;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiffReadingTest {
    private static final MovieReadOptions TAKE_WHOLE = new MovieReadOptions(0, 0, "", true);

    @TempDir
    private Path folder;

    /** The checksums are those of the pixels as tifffile and h5py read them. */
    @ParameterizedTest
    @CsvSource({
        "awake_cell_layer.tif, 256, 128, 1, 1, 20, UINT16, 94253600508706816",
        "scanimage38.tif, 64, 64, 1, 1, 30, UINT16, 17078776312627200",
        "scanimage4_signed.tif, 120, 120, 1, 1, 2, INT16, 2485907706298368",
        "still.tif, 256, 256, 1, 1, 20, UINT16, 168963094950842368",
        "tissue.tif, 512, 512, 1, 1, 1, FLOAT32, 37864011894538578",
        "prairie, 348, 260, 1, 1, 53, UINT16, 491380831606956032",
        "volume_two_channels.h5, 64, 64, 2, 3, 10, UINT8, 23714103931961344"
    })
    void publicRecordingsReadAsOtherProgramsReadThem(
            String name, int width, int height, int channels, int planes, int frames, PixelType type, long checksum) {
        Movie movie = read(SharedData.path("data/motion/" + name)).movie();
        long sum = 0;
        int index = 0;
        for (float[] page : TestMovies.pages(movie)) {
            for (float pixel : page) {
                sum += (long) Float.floatToIntBits(pixel) * (index++ % 251 + 1);
            }
        }
        assertThat(movie.shape()).isEqualTo(new MovieShape(width, height, channels, planes, frames));
        assertThat(movie.type()).isEqualTo(type);
        assertThat(sum).isEqualTo(checksum);
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void stripsInAnyOrderAreReadInEachDialect(boolean motorola, boolean big) throws IOException {
        ByteOrder order = motorola ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        Movie movie =
                read(new TestTiff(7, 40000).dialect(order, big).save(file())).movie();
        assertThat(movie.shape()).isEqualTo(new MovieShape(3, 2, 2));
        assertThat(movie.read(1)).containsExactly(40000, 41000, 42000, 43000, 44000, 45000);
    }

    @ParameterizedTest
    @CsvSource({
        "LZW, false, UINT16",
        "LZW, true, INT16",
        "Deflate, true, FLOAT32",
        "ZLib, false, INT16",
        "PackBits, true, UINT8",
        "LZW, false, FLOAT32",
        ", true, UINT16"
    })
    void tiledAndCompressedPagesKeepTheirValues(String compression, boolean tiled, PixelType type) throws IOException {
        Movie movie = TestMovies.noise(new MovieShape(50, 37, 3), type);
        Movie back = read(savedByTheJdk(movie, compression, tiled)).movie();
        assertThat(back.type()).isEqualTo(type);
        assertThat(TestMovies.pages(back)).containsExactlyElementsOf(TestMovies.pages(movie));
    }

    @Test
    void widerTypesAreReadAsFloatsWithAWarning() throws IOException {
        Path file = new TestTiff(5).field(256, 1).field(258, 32).save(file());
        TestMovies.Read read = read(file);
        assertThat(read.movie().read(0)[0]).isEqualTo(5f + 1005 * 65536f);
        assertThat(read.warnings()).singleElement().asString().contains("uint32", "float32");
    }

    @Test
    void aTruncatedFileIsRefusedWithItsWholeFramesWhichAnOptionTakes() throws IOException {
        byte[] whole = TestTiff.counting(8).bytes();
        Path file = Files.write(file(), Arrays.copyOf(whole, whole.length - 1));
        assertThatThrownBy(() -> read(file)).hasMessageContainingAll("truncated", "7 whole frames", "allow_truncated");
        assertThat(read(file, TAKE_WHOLE).labels()).containsExactly(0, 1, 2, 3, 4, 5, 6);
        assertThat(read(file, new MovieReadOptions(2, 0, "", true)).shape()).isEqualTo(new MovieShape(3, 2, 2, 1, 3));
    }

    @Test
    void aHyperstackCutInItsPixelsHoldsTheFramesBeforeTheCut() throws IOException {
        Movie movie = TestMovies.noise(new MovieShape(40, 50, 2, 1, 5), PixelType.UINT16);
        MovieFiles.write(movie, file(), Progress.SILENT);
        try (RandomAccessFile cut = new RandomAccessFile(file().toFile(), "rw")) {
            cut.setLength(7 * 4000 + 2000);
        }
        assertThatThrownBy(() -> read(file())).hasMessageContaining("3 whole frames");
        assertThat(TestMovies.pages(read(file(), TAKE_WHOLE).movie()))
                .containsExactlyElementsOf(TestMovies.pages(movie).subList(0, 6));
    }

    @ParameterizedTest
    @CsvSource({
        "277, 3, colour (RGB)",
        "256, 2000000000, claims a page of 2000000000 x 2",
        "256, 100000000, 0 whole frames",
        "258, 12, 12 bits",
        "278, 2, strips or tiles"
    })
    void anImpossibleHeaderIsRefusedWithItsCause(int tag, long value, String cause) throws IOException {
        Path file = TestTiff.counting(2).field(tag, value).save(file());
        assertThatThrownBy(() -> read(file)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @Test
    void loopingPagesAreRefused() throws IOException {
        Path file = TestTiff.counting(5).looping().save(file());
        assertThatThrownBy(() -> read(file, TAKE_WHOLE)).hasMessageContaining("loop");
    }

    @Test
    void whatIsNoMovieIsRefused() throws IOException {
        assertThatThrownBy(() -> read(file())).hasMessageContaining("does not exist");
        Files.writeString(file(), "");
        assertThatThrownBy(() -> read(file())).hasMessageContaining("is empty");
        Files.writeString(file(), "time,value\n");
        assertThatThrownBy(() -> read(file())).hasMessageContaining("is not a TIFF, HDF5 or NWB");
    }

    @Test
    @Timeout(120)
    void everyMutantEndsInAMovieOrARefusal() throws IOException {
        Movie small = TestMovies.noise(new MovieShape(5, 4, 2, 2, 2), PixelType.UINT8);
        MovieFiles.write(small.withProperty("name", "value"), file(), Progress.SILENT);
        byte[][] seeds = {
            Files.readAllBytes(file()),
            Files.readAllBytes(savedByTheJdk(small, "LZW", true)),
            Files.readAllBytes(savedByTheJdk(small, "Deflate", false)),
            TestTiff.counting(4).dialect(ByteOrder.BIG_ENDIAN, true).bytes(),
            TestTiff.counting(8)
                    .description(HeaderTest.ome("XYZTC", "<TiffData IFD='0'/>"))
                    .bytes(),
            TestTiff.counting(8).software(HeaderTest.FAST_STACK).bytes(),
            TestTiff.counting(4)
                    .description("{\"shape\": [2, 2, 2, 3], \"axes\": \"CTYX\"}")
                    .bytes()
        };
        Random random = new Random(1);
        int runs = Integer.getInteger("mutants", 4000);
        int refused = 0;
        for (int run = 0; run < runs; run++) {
            Files.write(file(), mutate(seeds[run % seeds.length], random));
            try {
                read(file(), new MovieReadOptions(0, 0, "", random.nextBoolean()));
            } catch (InputException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(runs / 10, runs * 9 / 10);
    }

    private static byte[] mutate(byte[] seed, Random random) {
        byte[] bytes = Arrays.copyOf(seed, random.nextInt(8) == 0 ? 1 + random.nextInt(seed.length) : seed.length);
        int[] telling = {0, 1, 0x7f, 0x80, 0xff, '0', '9', '-'};
        for (int change = random.nextInt(4); change >= 0; change--) {
            int value = random.nextBoolean() ? telling[random.nextInt(telling.length)] : random.nextInt(256);
            int at = random.nextInt(bytes.length);
            Arrays.fill(bytes, at, Math.min(bytes.length, at + (random.nextInt(4) == 0 ? 4 : 1)), (byte) value);
        }
        return bytes;
    }

    private Path savedByTheJdk(Movie movie, String compression, boolean tiled) throws IOException {
        Iterator<ImageWriter> writers = ImageIO.getImageWritersByFormatName("tiff");
        ImageWriter writer = writers.next();
        while (!writer.getClass().getName().startsWith("com.sun.")) {
            writer = writers.next();
        }
        ImageWriteParam how = writer.getDefaultWriteParam();
        if (compression != null) {
            how.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            how.setCompressionType(compression);
        }
        if (tiled) {
            how.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
            how.setTiling(32, 16, 0, 0);
        }
        Files.deleteIfExists(file());
        try (ImageOutputStream out = ImageIO.createImageOutputStream(file().toFile())) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (float[] page : TestMovies.pages(movie)) {
                writer.writeToSequence(new IIOImage(asImage(movie, page), null, null), how);
            }
            writer.endWriteSequence();
        }
        return file();
    }

    private static BufferedImage asImage(Movie movie, float[] page) {
        int type = switch (movie.type()) {
            case UINT8, INT8 -> DataBuffer.TYPE_BYTE;
            case UINT16 -> DataBuffer.TYPE_USHORT;
            case INT16 -> DataBuffer.TYPE_SHORT;
            case FLOAT32 -> DataBuffer.TYPE_FLOAT;
        };
        ColorSpace grey = ColorSpace.getInstance(ColorSpace.CS_GRAY);
        BufferedImage image = ImageTypeSpecifier.createInterleaved(grey, new int[1], type, false, false)
                .createBufferedImage(movie.shape().width(), movie.shape().height());
        image.getRaster().setPixels(0, 0, image.getWidth(), image.getHeight(), page);
        return image;
    }

    private Path file() {
        return folder.resolve("movie.tif");
    }
}
