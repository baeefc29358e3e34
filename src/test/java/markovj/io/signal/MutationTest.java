package markovj.io.signal;

import static markovj.io.signal.TestFiles.ascii;
import static markovj.io.signal.TestFiles.shorts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.Signal;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Set {@code -Dmutations} for a longer run. */
class MutationTest extends Reading {
    private static final int MUTATIONS = Integer.getInteger("mutations", 200);
    private static final byte[] TELLING = ascii("\0\1\u007F\u0080\u00FF\n\r\t ,;\"#.-eE09()");

    static Stream<Named<byte[]>> files() {
        String table =
                "Cell 3\n\nsweep;time_s;V (mV);task\n1;0;1,5;rest\n1;0,1;NA;\"a;b\"\n1;0,3;1.234,5;rest\n2;0;7;\n";
        return Stream.of(
                named("table", ascii(table)),
                named("UTF-16", table.getBytes(StandardCharsets.UTF_16)),
                named("spaces", ascii("# t x\n0.1 5\n0.2 6\n0.3 1e3\n0.4 -2\n")),
                named("one column", ascii("1,5\n2,05\n3\n")),
                named("ATF", TestFiles.atf()),
                named("WAV", TestFiles.wav("extensible", 1, 3, new byte[24])),
                named("RF64", TestFiles.wav("RF64", 3, 4, new byte[24])),
                named("ABF 1", TestFiles.abf1()),
                named("ABF 2", TestFiles.abf2()),
                named("NCS", TestFiles.ncs(new long[] {0, 512_000, 1_100_000}, 512, 512, 9)),
                named("NPY", TestFiles.npy("<i2", false, "3, 2, 2", shorts(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12))));
    }

    @ParameterizedTest
    @MethodSource("files")
    @Timeout(600)
    void aDamagedFileEndsInASignalOrAMessage(byte[] original) throws IOException {
        Random random = new Random(original.length);
        // Headers are mostly zeros that no reader looks at, so changes go to the fields that are in use.
        int[] fields = IntStream.range(0, original.length)
                .filter(i -> original[i] != 0 && (i < 16_384 || (i - 16_384) % 1044 < 20))
                .toArray();
        int refused = 0;
        for (int i = 0; i < MUTATIONS; i++) {
            byte[] changed = original.clone();
            for (int change = random.nextInt(4); change >= 0; change--) {
                int at = Math.floorMod(fields[random.nextInt(fields.length)] + random.nextInt(5) - 1, changed.length);
                changed[at] = random.nextInt(3) > 0 ? TELLING[random.nextInt(TELLING.length)] : (byte) random.nextInt();
            }
            allowTruncated = random.nextBoolean();
            try {
                readAll(read(random.nextInt(6) > 0 ? changed : Arrays.copyOf(changed, random.nextInt(changed.length))));
            } catch (InputException expected) {
                refused++;
            } catch (RuntimeException bug) {
                throw new AssertionError(
                        "Mutation " + i + ": "
                                + new String(changed, 0, Math.min(200, changed.length), StandardCharsets.ISO_8859_1),
                        bug);
            }
            closeFiles();
        }
        assertThat(refused).as("both outcomes occur").isBetween(1, MUTATIONS - 1);
    }

    private static void readAll(Signal signal) {
        assertThat(signal.totalSamples() * signal.channels().size()).isLessThan(100_000);
        for (int sweep = 0; sweep < signal.sweeps().size(); sweep++) {
            signal.read(sweep);
        }
    }
}
