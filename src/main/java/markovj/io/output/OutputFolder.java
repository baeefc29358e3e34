package markovj.io.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import markovj.data.InputException;

/**
 * The folder of one run's results. Files are written to a {@link Scratch} folder within it and take their names only in
 * {@link #commit}. Closing before that, or the JVM's shutdown, leaves the folder as it was found.
 */
public final class OutputFolder implements AutoCloseable {
    private final Path folder;
    private final List<String> names;
    private final List<Path> madeFolders;
    private final Scratch scratch;
    private final Thread onShutdown = new Thread(this::discard, "MarkovJ clean-up");
    private boolean discarded;

    private record Move(Path from, Path to) {}

    private OutputFolder(Path folder, List<String> names, List<Path> madeFolders, Scratch scratch) {
        this.folder = folder;
        this.names = List.copyOf(names);
        this.madeFolders = madeFolders;
        this.scratch = scratch;
    }

    /**
     * Makes the folder if it is missing and proves that it can be written to.
     *
     * @param names of every file that the run may write; the last one marks a complete set, and a folder's ends in "/"
     * @param inputs files and folders that must stay as they are
     * @throws InputException if a result would replace an input
     */
    public static OutputFolder open(Path folder, List<String> names, List<Path> inputs) throws IOException {
        List<Path> missing = new ArrayList<>();
        Path nearest = folder.toAbsolutePath();
        for (; nearest != null && !Files.exists(nearest, NOFOLLOW_LINKS); nearest = nearest.getParent()) {
            missing.add(nearest);
        }
        InputException.require(
                nearest == null || Files.isDirectory(nearest),
                "Results cannot be saved in %s, because %s is not a folder. Choose another place.",
                folder,
                String.valueOf(nearest));
        try {
            Files.createDirectories(folder);
            refuseClashes(folder, names, inputs);
            OutputFolder opened = new OutputFolder(folder, names, missing, Scratch.create(folder));
            Runtime.getRuntime().addShutdownHook(opened.onShutdown);
            return opened;
        } catch (IOException | InputException failure) {
            removeIfEmpty(missing);
            throw failure;
        }
    }

    /** Whether a run is saving to this folder, or was killed while it was. */
    public static boolean hasDrafts(Path folder) {
        String[] names = folder.toFile().list();
        return names != null && Stream.of(names).anyMatch(name -> name.startsWith(Scratch.PREFIX));
    }

    /** Where to write the file that will get this name. */
    public Path draft(String name) {
        if (!names.contains(name)) {
            throw new IllegalArgumentException(name + " is not among " + names);
        }
        return scratch.path().resolve(name);
    }

    /** A message about drafts, reworded to name the files that the user expects. */
    public String withFinalNames(String message) {
        return message.replace(scratch.path().toString(), folder.toString());
    }

    /** Tells the user of each earlier folder that {@link #commit} will keep under a new name. */
    public List<String> foreseenMoves() {
        List<String> notes = new ArrayList<>();
        for (String name : names) {
            String cause = folder.resolve(name) + " is not as MarkovJ saved it and may hold your work";
            refuge(name).ifPresent(kept -> notes.add(cause + ", so it is kept as " + kept.getFileName() + "."));
        }
        return notes;
    }

    /**
     * Gives the drafts their names. An earlier run's files of the declared names all go, so that two runs never mix. If
     * one cannot be replaced, as when a spreadsheet holds it open, all are put back.
     * A folder that anyone has worked in since is kept under a new name.
     */
    public synchronized void commit() throws IOException {
        checkNotDiscarded();
        List<Move> moves = new ArrayList<>();
        for (String name : names) {
            Path earlier = refuge(name).orElse(scratch.path().resolve(".earlier-" + name));
            moves.add(0, new Move(folder.resolve(name), earlier));
            if (isFolder(name) && Files.exists(draft(name))) {
                Seal.put(draft(name));
            }
            moves.add(new Move(draft(name), folder.resolve(name)));
        }
        Deque<Move> done = new ArrayDeque<>();
        try {
            for (Move move : moves) {
                if (Files.exists(move.from(), NOFOLLOW_LINKS)) {
                    Files.move(move.from(), move.to(), ATOMIC_MOVE);
                    done.push(move);
                }
            }
        } catch (IOException failure) {
            for (Move move : done) {
                Files.move(move.to(), move.from(), ATOMIC_MOVE);
            }
            throw failure;
        }
    }

    /** Throws a {@link CancellationException} if a shutdown has removed the drafts, which makes any writing fail. */
    public synchronized void checkNotDiscarded() {
        if (discarded) {
            throw new CancellationException("Cancelled");
        }
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and finds nothing left to do.
        }
    }

    private synchronized void discard() {
        if (!discarded) {
            discarded = true;
            scratch.remove();
            removeIfEmpty(madeFolders);
        }
    }

    /** A free name for an earlier folder that must not be lost. */
    private Optional<Path> refuge(String name) {
        Path earlier = folder.resolve(name);
        if (!isFolder(name) || !Files.exists(earlier, NOFOLLOW_LINKS) || Seal.isIntact(earlier)) {
            return Optional.empty();
        }
        return Stream.iterate(1, number -> number + 1)
                .map(number -> folder.resolve(earlier.getFileName() + "-earlier-" + number))
                .filter(free -> !Files.exists(free, NOFOLLOW_LINKS))
                .findFirst();
    }

    private static boolean isFolder(String name) {
        return name.endsWith("/");
    }

    /** Whether moving the target folder would take the file away from its path. */
    private static boolean holds(Path target, Path file) throws IOException {
        for (Path step = file.toAbsolutePath(); step != null; step = step.getParent()) {
            if (Files.exists(step) && step.toRealPath().startsWith(target.toRealPath())) {
                return true;
            }
        }
        return false;
    }

    private static void refuseClashes(Path folder, List<String> names, List<Path> inputs) throws IOException {
        List<Path> files = new ArrayList<>(inputs);
        for (Path input : inputs) {
            if (Files.isDirectory(input)) {
                InputException.require(
                        !Files.isSameFile(input, folder),
                        "%s is an input, and results saved in it would be read as part of it. Choose another folder.",
                        folder);
                try (Stream<Path> entries = Files.list(input)) {
                    entries.forEach(files::add);
                }
            }
        }
        for (String name : names) {
            Path target = folder.resolve(name);
            InputException.require(
                    isFolder(name) || !Files.isDirectory(target),
                    "%s is a folder, so the result of that name cannot be saved. Move it, or choose another place.",
                    target);
            for (Path file : Files.exists(target) ? files : List.<Path>of()) {
                InputException.require(
                        isFolder(name) ? !holds(target, file) : !Files.exists(file) || !Files.isSameFile(file, target),
                        "The result %s would replace the input %s. Choose another folder for the results.",
                        target,
                        file);
            }
        }
    }

    private static void removeIfEmpty(List<Path> deepestFirst) {
        for (Path made : deepestFirst) {
            try {
                if (Files.isDirectory(made)) {
                    Files.delete(made);
                }
            } catch (IOException inUse) {
                return;
            }
        }
    }
}
