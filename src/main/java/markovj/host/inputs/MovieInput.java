package markovj.host.inputs;

import java.nio.file.Path;
import java.util.List;
import markovj.data.Movie;
import markovj.host.Arguments;
import markovj.host.Option;
import markovj.io.movie.MovieAxes;
import markovj.io.movie.MovieFiles;
import markovj.io.movie.MovieReadOptions;

/** A movie, and the options for reading one. A host supplies an open image with its axes as they are stored. */
final class MovieInput implements InputType<Movie> {
    private static final Option<Integer> CHANNELS = Option.of(
                    "channels", Integer.class, "Channels", "How many are interleaved; leave unset if the header says")
            .withLimits(1, Double.POSITIVE_INFINITY);

    private static final Option<Integer> PLANES = Option.of(
                    "planes", Integer.class, "Planes", "How many are interleaved; leave unset if the header says")
            .withLimits(1, Double.POSITIVE_INFINITY);

    private static final Option<String> DATASET = Option.of(
            "dataset",
            String.class,
            "Dataset (HDF5, NWB, folder)",
            "Which of several movies: its name in an HDF5 file, or part of its file names in a folder");

    private static final Option<Boolean> ALLOW_TRUNCATED = Option.of(
                    "allow_truncated",
                    Boolean.class,
                    "Allow a truncated file",
                    "Takes its whole frames instead of refusing it")
            .withDefault(false);

    @Override
    public Class<Movie> dataClass() {
        return Movie.class;
    }

    @Override
    public String sources() {
        return "a TIFF, a folder of TIFFs, or an HDF5 or NWB file";
    }

    @Override
    public boolean takesFolder() {
        return true;
    }

    @Override
    public List<Option<?>> layoutOptions() {
        return List.of(CHANNELS, PLANES);
    }

    @Override
    public List<Option<?>> fileOptions() {
        return List.of(DATASET, ALLOW_TRUNCATED);
    }

    @Override
    public Movie open(String text, Reading reading) {
        return open(Path.of(text), readOptions(reading.options()), reading);
    }

    static Movie open(Path path, MovieReadOptions options, Reading reading) {
        return reading.keep(MovieFiles.open(path, options, reading.progress())).movie();
    }

    @Override
    public Movie adopt(Object supplied, Reading reading) {
        return MovieAxes.interpret((Movie) supplied, readOptions(reading.options()), reading.progress());
    }

    private static MovieReadOptions readOptions(Arguments options) {
        return new MovieReadOptions(
                options.find(CHANNELS).orElse(0),
                options.find(PLANES).orElse(0),
                options.find(DATASET).orElse(""),
                options.get(ALLOW_TRUNCATED));
    }
}
