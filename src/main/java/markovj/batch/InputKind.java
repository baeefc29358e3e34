package markovj.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Songs;
import markovj.data.SpikeTrains;
import markovj.data.kinetics.Dwells;
import markovj.host.inputs.MovieRegions;
import markovj.io.VisibleFiles;
import markovj.io.table.TextFile;
import org.jspecify.annotations.Nullable;

/** What a command's inputs look like among the other things in a folder. A damaged one still counts, and fails. */
enum InputKind {
    MOVIE("tif tiff btf tf8 h5 hdf5 hdf nwb", ".*\\.(tiff?|btf|tf8)"),
    SIGNAL("csv tsv txt dat wav abf atf ncs npy mat h5 hdf5 hdf nwb"),
    RAW("bin dat raw pcm lfp eeg i16 int16 f32 float32"),
    SONGS("wav tif tiff", ".*\\.(wav|tiff?)"),
    SPIKES("csv tsv txt", "spike_times\\.npy"),
    DWELLS("csv tsv txt dwt scn"),
    TABLE("csv tsv txt");

    /** No one's notes are longer. */
    private static final long NOTE_BYTES = 1 << 16;

    private final String extensions;

    /** The name of a file that makes its folder an input; null if no folder is one. */
    private final @Nullable Pattern member;

    InputKind(String extensions) {
        this(extensions, null);
    }

    InputKind(String extensions, @Nullable String member) {
        this.extensions = extensions;
        this.member = member == null ? null : Pattern.compile("(?is)" + member);
    }

    static InputKind of(Settings settings) {
        Class<?> data = settings.command().mainInput().orElseThrow().type().dataClass();
        if (data == Movie.class || settings.has(MovieRegions.OPTION.key())) {
            return MOVIE;
        }
        if (data == Signal.class) {
            return settings.has("sample_type") ? RAW : SIGNAL;
        }
        if (data == Songs.class) {
            return SONGS;
        }
        if (data == SpikeTrains.class) {
            return SPIKES;
        }
        return data == Dwells.class ? DWELLS : TABLE;
    }

    /** Such as "tif, tiff". */
    String extensions() {
        return extensions.replace(" ", ", ");
    }

    /** Whether a file, or a folder as a whole, is one input. */
    boolean matches(Path path) {
        if (Files.isDirectory(path)) {
            return member != null && (!Files.isReadable(path) || holds(path, member));
        }
        return couldBeData(path) && !isLabelTrack(path);
    }

    /** Whether a file has one of the extensions, and is not someone's notes. */
    boolean couldBeData(Path file) {
        return hasExtensionOf(file) && !(extensionOf(file).equals("txt") && isProse(file));
    }

    private boolean hasExtensionOf(Path file) {
        return List.of(extensions.split(" ", -1)).contains(extensionOf(file));
    }

    private static String extensionOf(Path file) {
        String name = Folders.nameOf(file);
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** Whether a file is a short text with more letters than digits. */
    private static boolean isProse(Path file) {
        if (file.toFile().length() > NOTE_BYTES || !Files.isReadable(file) || !TextFile.isText(file)) {
            return false;
        }
        // The first line may be the header of a short table.
        List<String> lines = TextFile.lines(file, Progress.SILENT);
        String text = String.join("", lines.subList(lines.size() > 1 ? 1 : 0, lines.size()));
        return text.chars().filter(Character::isLetter).count()
                > text.chars().filter(Character::isDigit).count();
    }

    private static boolean holds(Path folder, Pattern name) {
        return VisibleFiles.files(folder).stream().map(Folders::nameOf).anyMatch(name.asMatchPredicate());
    }

    /** A table beside a sound of the same name holds its labels. */
    private boolean isLabelTrack(Path file) {
        return this == SIGNAL
                && TABLE.hasExtensionOf(file)
                && Stream.of(".wav", ".WAV")
                        .anyMatch(sound -> Files.exists(file.resolveSibling(Folders.stemOf(file) + sound)));
    }
}
