package markovj.imagej.scripts;

import ij.measure.ResultsTable;
import java.io.File;
import java.io.IOException;
import java.util.List;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.SongPairs;
import markovj.data.Songs;
import markovj.data.SpikeTrains;
import markovj.data.Table;
import markovj.data.TrialLabels;
import markovj.data.kinetics.Dwells;
import markovj.data.kinetics.Mechanism;
import markovj.host.Arguments;
import markovj.host.UserPaths;
import markovj.host.inputs.InputType;
import markovj.imagej.images.ResultsTables;
import markovj.io.FileFaults;
import markovj.io.table.Records;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/** Lets a script give a command a file for any input, and a table in place of a file that would hold one. */
public final class FileConverters {
    private static final List<Class<?>> FILES = List.of(File.class);
    private static final List<Class<?>> FILES_AND_TABLES = List.of(File.class, Table.class, ResultsTable.class);

    private FileConverters() {}

    /** Makes an input as the menu and the shell do, with the default options for reading it. */
    abstract static class ToInput<T> extends AbstractConverter<Object, T> {
        private final Class<T> to;
        private final List<Class<?>> sources;

        ToInput(Class<T> to, List<Class<?>> sources) {
            this.to = to;
            this.sources = sources;
        }

        @Override
        public final boolean canConvert(Class<?> source, Class<?> type) {
            return type == to && source != null && sources.stream().anyMatch(kind -> kind.isAssignableFrom(source));
        }

        @Override
        public final <R> R convert(Object source, Class<R> type) {
            InputType<?> input = InputType.find(to).orElseThrow();
            if (source instanceof File file) {
                return type.cast(open(input, file));
            }
            Table table = source instanceof ResultsTable results ? ResultsTables.toTable(results) : (Table) source;
            return type.cast(input.adopt(Records.of("The table", table), new Defaults()));
        }

        private static Object open(InputType<?> input, File file) {
            UserPaths.requireExists(file.toPath());
            try {
                return input.open(file.getPath(), new Defaults());
            } catch (IOException failure) {
                throw FileFaults.unreadable(file.toPath(), failure);
            }
        }

        @Override
        public final Class<Object> getInputType() {
            return Object.class;
        }

        @Override
        public final Class<T> getOutputType() {
            return to;
        }
    }

    private static final class Defaults implements InputType.Reading {
        @Override
        public Arguments options() {
            return Arguments.DEFAULTS;
        }

        @Override
        public Progress progress() {
            return Progress.SILENT;
        }

        /** A script has no end of a run to wait for. Java closes a file when its data is collected. */
        @Override
        public <R extends AutoCloseable> R keep(R resource) {
            return resource;
        }
    }

    /** A table of spikes, or a Phy folder. */
    @Plugin(type = Converter.class)
    public static final class ToSpikeTrains extends ToInput<SpikeTrains> {
        public ToSpikeTrains() {
            super(SpikeTrains.class, FILES_AND_TABLES);
        }
    }

    /** A table that labels trials. */
    @Plugin(type = Converter.class)
    public static final class ToTrialLabels extends ToInput<TrialLabels> {
        public ToTrialLabels() {
            super(TrialLabels.class, FILES_AND_TABLES);
        }
    }

    /** A table of dwells, or a DWT or SCN file. */
    @Plugin(type = Converter.class)
    public static final class ToDwells extends ToInput<Dwells> {
        public ToDwells() {
            super(Dwells.class, FILES_AND_TABLES);
        }
    }

    /** A table of rates. */
    @Plugin(type = Converter.class)
    public static final class ToMechanism extends ToInput<Mechanism> {
        public ToMechanism() {
            super(Mechanism.class, FILES_AND_TABLES);
        }
    }

    /** A table that names songs two by two. */
    @Plugin(type = Converter.class)
    public static final class ToSongPairs extends ToInput<SongPairs> {
        public ToSongPairs() {
            super(SongPairs.class, FILES_AND_TABLES);
        }
    }

    /** A sound, a spectrogram or a folder of either. */
    @Plugin(type = Converter.class)
    public static final class ToSongs extends ToInput<Songs> {
        public ToSongs() {
            super(Songs.class, FILES);
        }
    }

    /** A {@code model.json}. */
    @Plugin(type = Converter.class)
    public static final class ToSavedModel extends ToInput<SavedModel> {
        public ToSavedModel() {
            super(SavedModel.class, FILES);
        }
    }

    /** A movie that is read as it is needed. */
    @Plugin(type = Converter.class)
    public static final class ToMovie extends ToInput<Movie> {
        public ToMovie() {
            super(Movie.class, FILES);
        }
    }

    /** A signal that is read as it is needed. */
    @Plugin(type = Converter.class)
    public static final class ToSignal extends ToInput<Signal> {
        public ToSignal() {
            super(Signal.class, FILES);
        }
    }
}
