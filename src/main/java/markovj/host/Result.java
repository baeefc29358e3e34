package markovj.host;

import java.io.IOException;
import java.nio.file.Path;
import markovj.data.Progress;

/** An output with the value that a run gave it. A large value is a lazy view, which works until the run is closed. */
public record Result<T>(Output<T> output, T value) {
    void save(Path file, Progress progress) throws IOException {
        output.type().saver().save(value, file, progress);
    }
}
