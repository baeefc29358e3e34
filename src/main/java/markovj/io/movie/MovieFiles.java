package markovj.io.movie;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.io.hdf5.Hdf5File;
import markovj.io.raw.NumberType;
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
            Movie stored = stored(path, options, files, progress);
            return new MovieFile(MovieAxes.interpret(stored, options, progress), files::close);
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
        TiffWriter writer = TiffWriter.of(movie, ImageJHeader.describe(movie));
        Path partial = path.resolveSibling("." + UUID.randomUUID() + ".partial");
        try {
            try {
                try (FileChannel channel =
                        FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                    requireRoom(partial, writer.fileBytes(), path);
                    String stage = "Writing " + path.getFileName();
                    if (movie.replicas().isPresent()) {
                        writer.write(channel, partial, movie.replicas().get(), stage, progress);
                    } else {
                        writer.write(channel, stage, progress);
                    }
                }
                Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (ClosedByInterruptException e) {
            throw new CancellationException("Interrupted");
        } catch (IOException e) {
            throw new InputException(path + " cannot be written: " + reason(e) + ".", e);
        }
    }

    static void warnIfRounded(NumberType type, Path path, Progress progress) {
        if (!type.fitsFloat()) {
            progress.warn(path + " holds " + type + " pixels. They are read as float32, which keeps 7 digits.");
        }
    }

    /** Refuses a truncated movie, or warns of it if the user takes its whole frames. */
    static void acceptTruncated(String cause, long wholeFrames, MovieReadOptions options, Progress progress) {
        String state =
                cause + " The movie holds " + wholeFrames + (wholeFrames == 1 ? " whole frame." : " whole frames.");
        InputException.require(wholeFrames > 0, "%s Copy it again.", state);
        InputException.require(
                options.allowTruncated(), "%s Copy it again, or set the option allow_truncated to take them.", state);
        progress.warn(state);
    }

    private static Movie stored(Path path, MovieReadOptions options, OpenFiles files, Progress progress) {
        if (Files.isDirectory(path)) {
            return TiffFolder.read(path, options, files, progress);
        }
        SharedFile file = files.open(path);
        InputException.require(file.size() > 0, "%s is empty.", path);
        if (TiffFile.isTiff(file)) {
            file.release();
            return new TiffMovie(path, List.of(List.of(path)), files, progress).stored(options);
        }
        InputException.require(
                Hdf5File.isHdf5(file),
                "%s is not a TIFF, HDF5 or NWB file. Open it in Fiji and run the command there, or save it as TIFF.",
                path);
        return Hdf5Movie.read(files.openHdf5(file), options, progress);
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

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "its folder does not exist";
        }
        return failure instanceof AccessDeniedException ? "permission is denied" : String.valueOf(failure.getMessage());
    }
}
