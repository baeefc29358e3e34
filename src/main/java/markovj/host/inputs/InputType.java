package markovj.host.inputs;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import markovj.data.Progress;
import markovj.host.Arguments;
import markovj.host.Option;

/** How one type of data is made from the user's text. A new type is one class and an entry in {@link #find}. */
public interface InputType<T> {
    /** The type of a command's field. */
    Class<T> dataClass();

    /** What can be given, for help: "a TIFF file, ...". */
    String sources();

    /** Opens what the text names. What must stay open while the data is in use goes to {@link Reading#keep}. */
    T open(String text, Reading reading) throws IOException;

    /** Whether the text is the path of a file or folder, which no output may then replace. */
    default boolean isFile() {
        return true;
    }

    /** Whether the path may be that of a folder. */
    default boolean takesFolder() {
        return false;
    }

    /** What stands for the text in help. */
    default String placeholder() {
        return "file";
    }

    /** The options that say how to read a main input, whether it is a file or is already open in the host. */
    default List<Option<?>> layoutOptions() {
        return List.of();
    }

    /** The further options that apply only to a file. */
    default List<Option<?>> fileOptions() {
        return List.of();
    }

    /** Makes the data from what the host supplied, which may be the data itself, with the {@link #layoutOptions}. */
    default T adopt(Object supplied, Reading reading) {
        return dataClass().cast(supplied);
    }

    /** What a type needs to open one input. */
    interface Reading {
        /** The user's values for the main input. Any other has only the encoding, and defaults for the rest. */
        Arguments options();

        Progress progress();

        /** Has the resource closed when the run is. */
        <R extends AutoCloseable> R keep(R resource);
    }

    /** The type that serves fields of a class, if they are inputs. */
    static Optional<InputType<?>> find(Class<?> dataClass) {
        List<InputType<?>> all = List.of(
                new MovieInput(),
                new SignalInput(),
                new RegionInput(),
                new ModelInput(),
                new DwellsInput(),
                new MechanismInput(),
                new SongsInput(),
                new SongPairsInput(),
                new SpikeTrainsInput(),
                new TrialLabelsInput());
        return all.stream().filter(type -> type.dataClass() == dataClass).findFirst();
    }
}
