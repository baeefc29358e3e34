package markovj.io.raw;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import markovj.data.InputException;
import markovj.io.FileFaults;
import org.jspecify.annotations.Nullable;

/**
 * A file that many threads read at once, each at a position of its own. Interrupting a reader closes a {@link
 * FileChannel} for all, so this class opens it again and carries on. Failures are {@link InputException}s.
 */
public final class SharedFile implements AutoCloseable {
    private final Path path;
    private final long size;
    private final long modifiedMillis;
    private final List<Runnable> dependants = new ArrayList<>();
    private @Nullable FileChannel channel;
    private boolean closed;

    /** Takes no handle until the first read. */
    public SharedFile(Path path) {
        this.path = path;
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            InputException.require(attributes.isRegularFile(), "%s is not a file.", path);
            size = attributes.size();
            modifiedMillis = attributes.lastModifiedTime().toMillis();
        } catch (IOException e) {
            throw FileFaults.unreadable(path, e);
        }
    }

    public Path path() {
        return path;
    }

    public long size() {
        return size;
    }

    /** Whether this range of bytes lies within the file. Negative numbers do not. */
    public boolean holds(long position, long length) {
        return position >= 0 && length >= 0 && length <= size - position;
    }

    /** Whether these characters, a byte each, stand at a position. */
    public boolean has(long position, String signature) {
        return holds(position, signature.length())
                && read(position, signature.length(), ByteOrder.BIG_ENDIAN)
                        .equals(StandardCharsets.ISO_8859_1.encode(signature));
    }

    /** The bytes of a range in a new buffer. */
    public ByteBuffer read(long position, int length, ByteOrder order) {
        requireRange(position, length);
        ByteBuffer buffer = ByteBuffer.allocate(length).order(order);
        read(position, buffer);
        return buffer.flip();
    }

    /** Fills what remains of the buffer. */
    public void read(long position, ByteBuffer buffer) {
        requireRange(position, buffer.remaining());
        long origin = position - buffer.position();
        boolean interrupted = false;
        try {
            while (buffer.hasRemaining()) {
                interrupted |= Thread.interrupted();
                readSome(origin + buffer.position(), buffer);
            }
        } catch (IOException e) {
            throw FileFaults.unreadable(path, e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Gives the handle back to the system until the next read. */
    public synchronized void release() {
        try {
            if (channel != null) {
                channel.close();
                channel = null;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Has something that reads this file, such as a library with a handle of its own, closed with it. */
    public synchronized void onClose(Runnable closer) {
        dependants.add(closer);
    }

    @Override
    public synchronized void close() {
        closed = true;
        dependants.forEach(Runnable::run);
        dependants.clear();
        release();
    }

    private void readSome(long position, ByteBuffer buffer) throws IOException {
        int before = buffer.position();
        try {
            if (channel().read(buffer, position) < 0) {
                throw changed();
            }
        } catch (ClosedChannelException e) {
            buffer.position(before);
        }
    }

    private synchronized FileChannel channel() throws IOException {
        if (closed) {
            throw new InputException(path + " has been closed. Open it again.");
        }
        if (channel == null || !channel.isOpen()) {
            if (Files.getLastModifiedTime(path).toMillis() != modifiedMillis) {
                throw changed();
            }
            channel = FileChannel.open(path);
        }
        return channel;
    }

    private InputException changed() {
        return new InputException(path + " has changed since it was opened. Open it again.");
    }

    private void requireRange(long position, long length) {
        if (!holds(position, length)) {
            throw new InputException(path + " is truncated or damaged: it ends at byte " + size + ", but refers to "
                    + length + " bytes at " + position + ".");
        }
    }
}
