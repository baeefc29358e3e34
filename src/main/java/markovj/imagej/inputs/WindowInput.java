package markovj.imagej.inputs;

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

    /**
     * Whether the dialog lets the user pick a file or another window as the main input. If not, the main input is what
     * is {@link #implied}, and an image must be open.
     */
    default boolean offersMainChoice() {
        return true;
    }

    /** Empty for a type that only a file or typed text can give. */
    static Optional<WindowInput> of(Input<?> input) {
        Map<Class<?>, WindowInput> all = Map.ofEntries(
                Map.entry(Movie.class, new ImageInput()),
                Map.entry(Signal.class, new TraceInput()),
                Map.entry(Region.class, new SelectionInput()),
                Map.entry(Songs.class, new SpectrogramInput()),
                Map.entry(Dwells.class, new TableInput(List.of("duration", "file"))),
                Map.entry(Mechanism.class, new TableInput(List.of("rate"))),
                Map.entry(SongPairs.class, TableInput.ANY),
                Map.entry(SpikeTrains.class, TableInput.ANY),
                Map.entry(TrialLabels.class, TableInput.ANY));
        return Optional.ofNullable(all.get(input.type().dataClass()));
    }
}
