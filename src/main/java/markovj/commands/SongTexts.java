package markovj.commands;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What the commands for songs share. */
final class SongTexts {
    static final String STEP = "From one spectrum to the next; images and saved models bring their own";
    static final String MAX_FREQUENCY = "Unset, it is 10000, or less if a sampling rate requires it";

    private SongTexts() {}

    /** An option that may be unset. */
    static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
