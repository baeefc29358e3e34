package markovj.io.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A hidden folder for unfinished files. Its owner holds a lock in it, by which a later run tells a folder in use from
 * the gigabytes that a killed process left behind.
 */
final class Scratch {
    static final String PREFIX = ".markovj-unfinished-";
    private static final String LOCK = ".lock";

    /** A writer that has not yet stopped may add a file while the folder is being emptied. */
    private static final int REMOVAL_ATTEMPTS = 3;

    /** The names in use in this JVM. Their locks must not be probed: closing the probe would release them. */
    private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel lock;

    private Scratch(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    static Scratch create(Path parent) throws IOException {
        removeAbandoned(parent);
        String name = PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong());
        OWN.add(name);
        Path path = Files.createDirectory(parent.resolve(name));
        try {
            return new Scratch(path, takeLock(path.resolve(LOCK)));
        } catch (IOException failure) {
            tryToDelete(path);
            throw failure;
        }
    }

    Path path() {
        return path;
    }

    void remove() {
        try {
            lock.close();
        } catch (IOException unwritten) {
            // Nothing in the lock file is needed.
        }
        boolean gone = false;
        for (int attempt = 0; attempt < REMOVAL_ATTEMPTS && !gone; attempt++) {
            gone = tryToDelete(path);
        }
        OWN.remove(path.getFileName().toString());
    }

    /** A byte in the file says that its lock has been taken. */
    private static FileChannel takeLock(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE);
        try {
            channel.lock();
            channel.write(ByteBuffer.allocate(1));
        } catch (IOException unsupported) {
            // Some network drives have no locks. The file stays empty, so the folder is never taken for abandoned.
        }
        return channel;
    }

    private static void removeAbandoned(Path parent) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent)) {
            for (Path entry : entries) {
                String name = entry.getFileName().toString();
                if (name.startsWith(PREFIX) && !OWN.contains(name) && isAbandoned(entry)) {
                    tryToDelete(entry);
                }
            }
        }
    }

    private static boolean isAbandoned(Path scratch) {
        try (FileChannel probe = FileChannel.open(scratch.resolve(LOCK), WRITE)) {
            return probe.size() > 0 && probe.tryLock() != null;
        } catch (IOException notOurs) {
            return false;
        }
    }

    private static boolean tryToDelete(Path path) {
        try {
            if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
                try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
                    entries.forEach(Scratch::tryToDelete);
                }
            }
            Files.deleteIfExists(path);
            return true;
        } catch (IOException inUse) {
            return false;
        }
    }
}
