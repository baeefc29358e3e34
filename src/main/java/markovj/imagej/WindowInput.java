package markovj.imagej;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import markovj.data.Movie;
import markovj.data.Region;
import markovj.data.Signal;
import markovj.data.SongPairs;
import markovj.data.Songs;
import markovj.data.SpikeTrains;
import markovj.data.TrialLabels;
import markovj.data.kinetics.Dwells;
import markovj.data.kinetics.Mechanism;
import markovj.host.Input;
import org.jspecify.annotations.Nullable;

/**
 * Finds one type of input among what is open in ImageJ. Text that names nothing open is left to the input's own type,
 * which reads it as a path or as a value. A new type is one class and an entry in {@link #of}.
 */
interface WindowInput {
    /** The names of all that is open and could serve, for the dialog to offer. */
    List<String> names();

    /** The name of what is used if the user names nothing. */
    Optional<String> implied(Input<?> input);

    /** The data under a name, if that is the name of something open. */
    Optional<Taken> take(String name);

    /** The title of the window that a name leads to, after which the results are named. */
    default String titleOf(String name) {
        return name;
    }

    /**
     * Whether the dialog lets the user pick a file or another window as the main input. If not, the main input is what
     * is {@link #implied}, and an image must be open.
     */
    default boolean offersMainChoice() {
        return false;
    }

    /**
     * Data from a window.
     *
     * @param value of the input's data class, or what its type can adopt
     * @param file that the data came from, which no output may replace
     * @param release is run when the command has finished with the data
     */
    record Taken(Object value, @Nullable Path file, Runnable release) {
        Taken(Object value) {
            this(value, null, () -> {});
        }
    }

    /** Empty for a type that only a file or typed text can give. */
    static Optional<WindowInput> of(Input<?> input) {
        Map<Class<?>, WindowInput> all = Map.of(
                Movie.class,
                new ImageInput(),
                Signal.class,
                new TraceInput(),
                Region.class,
                new SelectionInput(),
                Dwells.class,
                new SheetInput(List.of("duration", "file")),
                Mechanism.class,
                new SheetInput(List.of("rate")),
                Songs.class,
                new SpectrogramInput(),
                SongPairs.class,
                new RecordsInput(),
                SpikeTrains.class,
                new RecordsInput(),
                TrialLabels.class,
                new RecordsInput());
        return Optional.ofNullable(all.get(input.type().dataClass()));
    }
}
