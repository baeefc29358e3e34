package markovj.io.movie;

import java.nio.file.Path;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.io.raw.NumberType;

/** A file or folder that is being opened, with the checks that the formats share. */
record Source(Path path, MovieReadOptions options, Progress progress) {
    void warnIfRounded(NumberType type) {
        if (!type.fitsFloat()) {
            progress.warn(path + " holds " + type + " pixels. They are read as float32, which keeps 7 digits.");
        }
    }

    /** Refuses a truncated movie, or warns of it if the user takes its whole frames. */
    void acceptTruncated(String cause, long wholeFrames) {
        String state =
                cause + " The movie holds " + wholeFrames + (wholeFrames == 1 ? " whole frame." : " whole frames.");
        InputException.require(wholeFrames > 0, "%s Copy it again.", state);
        InputException.require(
                options.allowTruncated(), "%s Copy it again, or set the option allow_truncated to take them.", state);
        progress.warn(state);
    }
}
