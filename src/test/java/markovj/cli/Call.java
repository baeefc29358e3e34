package markovj.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import markovj.host.Catalog;

/** A finished call of the command line. */
public record Call(int status, String out, String err) {
    /** Runs in this JVM. */
    public static Call of(Catalog catalog, Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = new Shell(
                        () -> catalog, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false)
                .execute(texts(words));
        return new Call(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Runs another process, with its two streams kept in the given folder. */
    static Call of(ProcessBuilder builder, Path scratch) throws IOException, InterruptedException {
        Path out = Files.createTempFile(scratch, "out", ".txt");
        Path err = Files.createTempFile(scratch, "err", ".txt");
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("ended in time").isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Call(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    static List<String> texts(Object... words) {
        return Stream.of(words).map(Object::toString).toList();
    }

    static Path java() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }

    public Call assertDone() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Status 2, with one line that holds the given parts. */
    void assertRefused(String... parts) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).startsWith("markovj: ").hasLineCount(1).contains(parts).doesNotContain("Exception");
        assertThat(out).isEmpty();
    }
}
