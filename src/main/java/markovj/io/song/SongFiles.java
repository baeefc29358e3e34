package markovj.io.song;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Song;
import markovj.data.SongPairs;
import markovj.data.Songs;
import markovj.data.Table.Column;
import markovj.io.ListedPaths;
import markovj.io.VisibleFiles;
import markovj.io.movie.MovieFile;
import markovj.io.movie.MovieFiles;
import markovj.io.movie.MovieReadOptions;
import markovj.io.raw.SharedFile;
import markovj.io.signal.SignalFile;
import markovj.io.signal.SignalReadOptions;
import markovj.io.table.Records;
import markovj.io.tiff.TiffFile;

/** Finds songs on disk. */
public final class SongFiles {
    private static final String FIRST = "first|tutor";
    private static final String SECOND = "second|pupil";

    /** The columns of a table of pairs. */
    public static final String PAIR_COLUMNS = FIRST + "|" + SECOND;

    /** A sound that is opened for each reading. */
    private record Sound(Path path, Progress progress) implements Song.Source {
        @Override
        public <T> T read(Function<Signal, T> reader) {
            try (SignalFile file = SignalFile.open(path, SignalReadOptions.DEFAULTS, progress)) {
                Signal signal = file.signal();
                InputException.require(
                        signal.rate().isPresent() && signal.sweeps().size() == 1,
                        "%s is not one unbroken sound with a sampling rate. Save it as WAV.",
                        path);
                return reader.apply(signal);
            }
        }
    }

    private SongFiles() {}

    /** One file, or the WAVs of a folder in natural order, or its TIFFs if it has no WAV. */
    public static Songs open(Path path, Progress progress) {
        if (!Files.isDirectory(path)) {
            return Songs.of(song(path, progress));
        }
        List<String> names = VisibleFiles.namesIn(path);
        List<String> sounds = withExtension(names, "wav");
        List<String> files = sounds.isEmpty() ? withExtension(names, "tiff?") : sounds;
        InputException.require(
                !files.isEmpty(), "%s holds no WAV file and no TIFF. Give the folder of the songs.", path);
        return new Songs(
                files.stream().map(name -> song(path.resolve(name), progress)).toList());
    }

    /** The songs that a table names. A relative path starts from the given folder. */
    public static SongPairs pairs(Records table, Path folder, Progress progress) {
        Column first = table.require("first", FIRST);
        Column second = table.require("second", SECOND);
        InputException.require(table.rows() > 0, "%s lists no pair of songs.", table.origin());
        return new SongPairs(IntStream.range(0, table.rows())
                .mapToObj(row -> new SongPairs.Pair(
                        song(listed(table, first, row, folder), progress),
                        song(listed(table, second, row, folder), progress)))
                .toList());
    }

    private static Path listed(Records table, Column column, int row, Path folder) {
        String text = table.requireText(column, row);
        return ListedPaths.find(text, folder)
                .filter(Files::isRegularFile)
                .orElseThrow(() -> table.fault(
                        row, "there is no file " + text + ". Give its whole path, or that from the table's folder."));
    }

    private static Song song(Path file, Progress progress) {
        String name = String.valueOf(file.getFileName());
        boolean image;
        try (SharedFile shared = new SharedFile(file)) {
            image = TiffFile.isTiff(shared);
            InputException.require(
                    !name.matches("(?is).*\\.(png|jpe?g|mp3|flac|ogg|m4a)") || image,
                    "%s is in a format that cannot be read here. Save a sound as WAV, and a spectrogram as TIFF.",
                    file);
        }
        if (image) {
            try (MovieFile movie = MovieFiles.open(file, MovieReadOptions.DEFAULTS, progress)) {
                return Song.ofImage(name, movie.movie());
            }
        }
        Song sound = Song.opening(name, new Sound(file, progress));
        // A fault in the last file of a folder should not wait until all the others have been analysed.
        sound.read(Signal::rate);
        return sound.withLabels(() -> LabelFiles.beside(file, progress));
    }

    private static List<String> withExtension(List<String> names, String extension) {
        return names.stream()
                .filter(name -> name.matches("(?is).*\\." + extension))
                .toList();
    }
}
