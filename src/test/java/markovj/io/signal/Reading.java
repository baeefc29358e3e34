package markovj.io.signal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.io.raw.NumberType;
import markovj.io.table.TextOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the readers share: options to set, files to open, and the warnings that came. */
abstract class Reading implements Progress {
    final List<String> warnings = new ArrayList<>();
    OptionalDouble rate = OptionalDouble.empty();
    String columns = "";
    String dataset = "";
    int channels;
    Optional<NumberType> sampleType = Optional.empty();
    boolean allowTruncated;

    @TempDir
    Path folder;

    private final List<SignalFile> files = new ArrayList<>();

    @Override
    public void report(String stage, double fraction) {}

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @AfterEach
    void closeFiles() {
        files.forEach(SignalFile::close);
        files.clear();
    }

    Signal read(Path path) {
        SignalReadOptions options = new SignalReadOptions(
                rate, columns, dataset, channels, sampleType, allowTruncated, TextOptions.DEFAULTS);
        SignalFile file = SignalFile.open(path, options, this);
        files.add(file);
        return file.signal();
    }

    Signal read(byte[] content) throws IOException {
        return read(Files.write(folder.resolve("file" + files.size()), content));
    }

    /** A table in which a slash is a line end. */
    Signal read(String text) throws IOException {
        return read(TestFiles.ascii(text.replace('/', '\n')));
    }

    void assertRefused(byte[] content, String... parts) {
        assertThatThrownBy(() -> read(content))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(parts);
    }

    static List<String> labels(Signal signal) {
        return signal.channels().stream().map(Signal.Channel::label).toList();
    }
}
