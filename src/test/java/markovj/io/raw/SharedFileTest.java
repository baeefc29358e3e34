package markovj.io.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedFileTest {
    @TempDir
    private Path folder;

    @Test
    void interruptsInTheMiddleOfReadsSpoilNoReader() throws Exception {
        byte[] bytes = new byte[1 << 18];
        new Random(1).nextBytes(bytes);
        try (SharedFile file = new SharedFile(Files.write(folder.resolve("data"), bytes))) {
            FutureTask<Boolean> reads =
                    new FutureTask<>(() -> IntStream.range(0, 300).allMatch(i -> holds(file, bytes)));
            Thread victim = new Thread(reads);
            victim.start();
            while (!reads.isDone()) {
                victim.interrupt();
                assertThat(holds(file, bytes)).isTrue();
            }
            assertThat(reads.get()).isTrue();
        }
    }

    @Test
    void aFileThatWasReplacedWhileReleasedIsNotRead() throws IOException {
        Path path = Files.writeString(folder.resolve("data"), "old");
        try (SharedFile file = new SharedFile(path)) {
            Files.setLastModifiedTime(Files.writeString(path, "new"), FileTime.fromMillis(0));
            assertThatThrownBy(() -> file.read(0, 3, ByteOrder.BIG_ENDIAN)).hasMessageContaining("has changed");
        }
    }

    private static boolean holds(SharedFile file, byte[] bytes) {
        return Arrays.equals(file.read(0, bytes.length, ByteOrder.BIG_ENDIAN).array(), bytes);
    }
}
