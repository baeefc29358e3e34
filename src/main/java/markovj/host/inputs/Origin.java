package markovj.host.inputs;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where an input came from.
 *
 * @param name for {@code run.json}: a file's name, a window's title or the text itself
 * @param file that holds the data, which no output may replace
 */
public record Origin(String name, @Nullable Path file) {}
