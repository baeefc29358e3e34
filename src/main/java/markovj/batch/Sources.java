package markovj.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.host.Output;
import markovj.host.Run;
import markovj.host.UserPaths;
import markovj.io.VisibleFiles;
import markovj.io.output.OutputFolder;

/** Finds the inputs that the user means. What a batch saves is never among them, so every run finds the same. */
final class Sources {
    private static final int MAX_NAMED = 5;

    private final Settings settings;
    private final InputKind kind;
    private final Path out;
    private final Progress progress;
    private final List<Path> leftOut = new ArrayList<>();

    Sources(Settings settings, Progress progress) {
        this.settings = settings;
        this.kind = InputKind.of(settings);
        this.out = Folders.absolute(settings.out());
        this.progress = progress;
    }

    /** Their absolute paths, each once. Several sources are what a shell makes of a glob, and are taken as such. */
    List<Path> find(List<String> sources) {
        List<Path> found = sources.size() == 1
                ? ofOne(sources.get(0))
                : ofMatches(sources.stream().flatMap(source -> matches(source).stream()));
        InputException.require(
                !found.isEmpty(),
                "%s finds no input in %s. From a folder it takes the files that end in %s. For others, or for those in"
                        + " subfolders, give a glob such as 'data/**/*.ext'.",
                settings.command().title(),
                some(sources),
                kind.extensions());
        for (Path input : found) {
            requireSafe(input);
            settings.furtherFiles(input).forEach(this::requireSafe);
        }
        if (!leftOut.isEmpty()) {
            progress.warn("Left out, as not inputs of " + settings.command().title() + ": " + names(leftOut)
                    + ". A glob or a list takes any file.");
        }
        List<Path> folders = found.stream().filter(Files::isDirectory).toList();
        if (kind == InputKind.MOVIE && !folders.isEmpty()) {
            progress.warn("The TIFFs of a folder are taken as one movie: " + names(folders) + ".");
        }
        return found.stream().distinct().toList();
    }

    private List<Path> ofOne(String source) {
        List<Path> matches = matches(source);
        if (isGlob(source)) {
            return ofMatches(matches.stream());
        }
        Path path = matches.get(0);
        UserPaths.requireExists(UserPaths.of(source));
        if (Files.isDirectory(path)) {
            return kind == InputKind.SPIKES && kind.matches(path) ? matches : withoutFurtherInputs(within(path));
        }
        requireSafe(path);
        return PathList.read(path, kind, progress).orElse(matches);
    }

    private static List<Path> matches(String source) {
        if (!isGlob(source)) {
            return List.of(Folders.absolute(UserPaths.of(source)));
        }
        List<Path> matches = Glob.expand(source);
        InputException.require(!matches.isEmpty(), "Nothing matches %s. Check its spelling and folder.", source);
        return matches;
    }

    private static boolean isGlob(String source) {
        try {
            return Glob.hasWildcards(source) && !Files.exists(UserPaths.of(source));
        } catch (InputException noPath) {
            return true;
        }
    }

    /** A folder that is not one input stands for those in it. */
    private List<Path> ofMatches(Stream<Path> matches) {
        return withoutFurtherInputs(matches.filter(path -> !isOwnResult(path))
                .flatMap(path ->
                        Files.isDirectory(path) && !kind.matches(path) ? within(path).stream() : Stream.of(path))
                .toList());
    }

    private List<Path> within(Path folder) {
        List<Path> inputs = new ArrayList<>();
        for (Path entry : VisibleFiles.entries(folder)) {
            if (!isOwnResult(entry)) {
                boolean results = SavedRun.in(entry).isPresent();
                (!results && kind.matches(entry) ? inputs : leftOut).add(entry);
            }
        }
        return inputs;
    }

    /** A model, a reference or a table of trials often lies among the recordings. */
    private List<Path> withoutFurtherInputs(List<Path> paths) {
        Set<Path> further = paths.stream()
                .flatMap(path -> settings.furtherFiles(path).stream().map(Folders::absolute))
                .collect(Collectors.toSet());
        leftOut.removeAll(further);
        List<Path> given = paths.stream().filter(further::contains).toList();
        if (!given.isEmpty()) {
            progress.warn("Left out, as named in an option: " + names(given) + ".");
        }
        return paths.stream().filter(path -> !further.contains(path)).toList();
    }

    /** The folder or a table of any batch, or what this command has saved. Another command's result may be an input. */
    private boolean isOwnResult(Path path) {
        if (Files.isDirectory(path)) {
            return path.equals(out)
                    || Files.exists(path.resolve(Ledger.ROWS))
                    || isBeingSaved(path)
                    || holdsOwnRun(path);
        }
        String name = Folders.nameOf(path);
        if (Ledger.NAMES.contains(name)) {
            return Files.exists(path.resolveSibling(Ledger.ROWS));
        }
        Path folder = path.resolveSibling("");
        return (name.equals(Run.RECORD_NAME)
                        || settings.command().outputs().stream()
                                .map(Output::fileName)
                                .anyMatch(name::equals))
                && (isBeingSaved(folder) || holdsOwnRun(folder));
    }

    private boolean isBeingSaved(Path folder) {
        return out.equals(folder.getParent()) && OutputFolder.hasDrafts(folder);
    }

    private boolean holdsOwnRun(Path folder) {
        return SavedRun.in(folder)
                .filter(run -> run.command().equals(settings.command().name()))
                .isPresent();
    }

    private void requireSafe(Path input) {
        for (String name : Ledger.NAMES) {
            InputException.require(
                    !Folders.isSame(input, out.resolve(name)),
                    "The result %s would replace the input %s. Choose another folder for the results.",
                    name,
                    input);
        }
    }

    private static String names(List<Path> paths) {
        return some(paths.stream().map(Folders::nameOf).distinct().toList());
    }

    private static String some(List<String> names) {
        String more = names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "";
        return String.join(", ", names.subList(0, Math.min(MAX_NAMED, names.size()))) + more;
    }
}
