package markovj.io.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** A list of a result folder's files with their checksums, which tells a later run whether anyone has worked in it. */
final class Seal {
    private static final String NAME = ".markovj-checksums";

    private Seal() {}

    static void put(Path folder) throws IOException {
        Files.writeString(folder.resolve(NAME), describe(folder));
    }

    /** Whether the folder is as a run left it, so that nothing is lost with it. */
    static boolean isIntact(Path folder) {
        try {
            return Files.isDirectory(folder, NOFOLLOW_LINKS)
                    && Files.readString(folder.resolve(NAME)).equals(describe(folder));
        } catch (IOException notOurs) {
            return false;
        }
    }

    private static String describe(Path folder) throws IOException {
        List<Path> entries;
        try (Stream<Path> listed = Files.list(folder)) {
            entries = listed.filter(entry -> !entry.endsWith(NAME)).sorted().toList();
        }
        StringBuilder lines = new StringBuilder();
        for (Path entry : entries) {
            String content = Files.isSymbolicLink(entry) ? "link" : checksum(entry);
            lines.append(content).append(' ').append(entry.getFileName()).append('\n');
        }
        return lines.toString();
    }

    private static String checksum(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + " is not a file");
        }
        CRC32C sum = new CRC32C();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
            return in.transferTo(OutputStream.nullOutputStream()) + " " + Long.toHexString(sum.getValue());
        }
    }
}
