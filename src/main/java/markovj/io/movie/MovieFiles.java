package markovj.io.movie;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.io.FileFaults;
import markovj.io.hdf5.Hdf5File;
import markovj.io.movie.header.ImageJHeader;
import markovj.io.raw.SharedFile;
import markovj.io.tiff.TiffFile;
import markovj.io.tiff.TiffWriter;

/** Opens and saves movies. Whatever is wrong with a file, or with the place for one, is an {@link InputException}. */
public final class MovieFiles {
    private MovieFiles() {}

    /** Opens a TIFF, a folder of TIFFs, or an HDF5 or NWB file. A file is known by its content, not by its name. */
    public static MovieFile open(Path path, MovieReadOptions options, Progress progress) {
        OpenFiles files = new OpenFiles();
        try {
            Movie stored = stored(new Source(path, options, progress), files);
            return new MovieFile(MovieAxes.interpret(stored, options, progress), files);
        } catch (RuntimeException | Error failure) {
            files.close();
            throw failure;
        }
    }

    /**
     * Saves a movie as an ImageJ hyperstack with its calibration and properties, in BigTIFF if it passes 4 GB. Pages
     * are read on all threads, or by its replicas. The file gets its name, replacing any other, only once it is whole.
     */
    public static void write(Movie movie, Path path, Progress progress) {
        TiffWriter writer = TiffWriter.of(movie, ImageJHeader.describe(movie, MovieAxes.propertiesToStore(movie)));
        Path partial = path.resolveSibling("." + UUID.randomUUID() + ".partial");
        try {
            try {
                requireRoom(Files.createFile(partial), writer.fileBytes(), path);
                writer.write(partial, "Writing " + path.getFileName(), progress);
                Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (ClosedByInterruptException e) {
            throw new CancellationException("Interrupted");
        } catch (IOException e) {
            throw new InputException(path + " cannot be written: " + FileFaults.reason(e) + ".", e);
        }
    }

    private static Movie stored(Source source, OpenFiles files) {
        Path path = source.path();
        if (Files.isDirectory(path)) {
            return TiffFolder.read(source, files);
        }
        SharedFile file = files.open(path);
        InputException.require(file.size() > 0, "%s is empty.", path);
        if (TiffFile.isTiff(file)) {
            file.release();
            return new TiffMovie(source, List.of(List.of(path)), files).stored();
        }
        InputException.require(
                Hdf5File.isHdf5(file),
                "%s is not a TIFF, HDF5 or NWB file. Open it in Fiji and run the command there, or save it as TIFF.",
                path);
        return Hdf5Movie.read(source, new Hdf5File(file));
    }

    private static void requireRoom(Path partial, long bytes, Path path) {
        // Some network drives do not know their free space, and answer 0.
        long free = partial.toFile().getUsableSpace();
        InputException.require(
                free == 0 || free >= bytes,
                "%s needs %d MB, but its disk has %d MB free.",
                path,
                bytes / 1_000_000 + 1,
                free / 1_000_000);
    }
}
