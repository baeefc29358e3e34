package markovj.io.movie;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import markovj.io.hdf5.Hdf5File;
import markovj.io.raw.SharedFile;

/** The files of one movie, of which only the most recently used hold a handle. */
final class OpenFiles {
    private static final int MAX_HANDLES = 16;

    private final List<Runnable> closers = new ArrayList<>();
    private final Deque<SharedFile> recent = new ArrayDeque<>();

    synchronized SharedFile open(Path path) {
        SharedFile file = new SharedFile(path);
        closers.add(file::close);
        used(file);
        return file;
    }

    synchronized Hdf5File openHdf5(SharedFile file) {
        Hdf5File hdf5 = new Hdf5File(file);
        closers.add(hdf5::close);
        return hdf5;
    }

    synchronized void used(SharedFile file) {
        recent.remove(file);
        recent.addFirst(file);
        if (recent.size() > MAX_HANDLES) {
            recent.removeLast().release();
        }
    }

    synchronized void close() {
        closers.forEach(Runnable::run);
    }
}
