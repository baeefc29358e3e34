package markovj.io.movie;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import markovj.io.raw.SharedFile;

/** The files of one movie, of which only the most recently used hold a handle. */
final class OpenFiles {
    private static final int MAX_HANDLES = 16;

    private final List<SharedFile> all = new ArrayList<>();
    private final Deque<SharedFile> recent = new ArrayDeque<>();

    synchronized SharedFile open(Path path) {
        SharedFile file = new SharedFile(path);
        all.add(file);
        used(file);
        return file;
    }

    synchronized void used(SharedFile file) {
        recent.remove(file);
        recent.addFirst(file);
        if (recent.size() > MAX_HANDLES) {
            recent.removeLast().release();
        }
    }

    synchronized void close() {
        all.forEach(SharedFile::close);
    }
}
