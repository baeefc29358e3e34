package markovj.io.movie;

import java.io.EOFException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.io.movie.header.Layout;

/** The pages of one or more TIFFs, one file after another, as far as the first that is truncated. */
final class TiffSequence {
    private final OpenFiles files;
    private final List<TiffPart> parts = new ArrayList<>();
    private final int[] starts;
    private int pages;
    private Optional<Path> truncated = Optional.empty();

    /** What is odd about one file's header is as a rule odd about thousands. */
    private record FewWarnings(Progress host, AtomicInteger count) implements Progress {
        private static final int MAX_WARNINGS = 3;

        @Override
        public void report(String stage, double fraction) {
            host.report(stage, fraction);
        }

        @Override
        public void warn(String message) {
            int number = count.incrementAndGet();
            if (number <= MAX_WARNINGS) {
                host.warn(number < MAX_WARNINGS ? message : message + " Further files are not reported.");
            }
        }

        @Override
        public boolean isCancelled() {
            return host.isCancelled();
        }
    }

    TiffSequence(List<Path> paths, OpenFiles files, Progress progress, Progress.Stage stage) {
        this.files = files;
        starts = new int[paths.size()];
        Progress sparing = new FewWarnings(progress, new AtomicInteger());
        for (int i = 0; i < paths.size() && truncated.isEmpty(); i++) {
            add(paths.get(i), sparing);
            stage.advance(1);
        }
    }

    private void add(Path path, Progress progress) {
        TiffPart part;
        try {
            part = new TiffPart(files.open(path), progress);
        } catch (InputException e) {
            if (parts.isEmpty() || !(e.getCause() instanceof EOFException)) {
                throw e;
            }
            truncated = Optional.of(path);
            return;
        }
        if (!parts.isEmpty()) {
            requireAlike(first(), part);
        }
        InputException.require(part.pages() <= Integer.MAX_VALUE - pages, "%s makes the movie too long.", path);
        if (parts.isEmpty() || part.pages() > 0) {
            starts[parts.size()] = pages;
            parts.add(part);
            pages += part.pages();
        }
        truncated = part.isTruncated() ? Optional.of(path) : Optional.empty();
    }

    static void requireAlike(TiffPart first, TiffPart other) {
        InputException.require(
                other.format().equals(first.format()) && other.type() == first.type(),
                "%s has pages of %s, but %s has %s. Keep each movie in a folder of its own.",
                other.file().path(),
                other.format(),
                first.file().path().getFileName(),
                first.format());
        Layout one = first.layout();
        Layout two = other.layout();
        InputException.require(
                !one.countsFrames()
                        || !two.countsFrames()
                        || (one.channels() == two.channels() && one.planes() == two.planes()),
                "%s has other channels or planes than %s. Keep each movie in a folder of its own.",
                other.file().path(),
                first.file().path().getFileName());
    }

    TiffPart first() {
        return parts.get(0);
    }

    int pages() {
        return pages;
    }

    /** The file at which the pages break off. */
    Optional<Path> truncated() {
        return truncated;
    }

    void read(int page, float[] pixels) {
        int found = Arrays.binarySearch(starts, 0, parts.size(), page);
        int index = found >= 0 ? found : -found - 2;
        TiffPart part = parts.get(index);
        try {
            part.read(page - starts[index], pixels);
        } finally {
            files.used(part.file());
        }
    }
}
