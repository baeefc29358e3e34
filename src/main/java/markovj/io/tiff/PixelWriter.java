package markovj.io.tiff;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import markovj.data.Movie;
import markovj.data.Parallel;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.data.Replicas;

/** Writes a movie's pages back to back, or as much of them as falls in a stretch of the file. */
final class PixelWriter {
    /**
     * Machines divide a file at multiples of this, the largest usual page of memory. A network file system may send
     * whole pages, so two machines that wrote within one could undo each other's work.
     */
    private static final long SECTION_BYTES = 64 << 10;

    private static final int BUFFER_BYTES = 512 << 10;

    /** Adding 1.5 * 2^23 leaves a whole number in the low bits of a float, which is cheaper than a cast. */
    private static final float TO_LOW_BITS = 0x1.8p23f;

    private final Movie movie;
    private final ByteOrder order;
    private final long start;
    private final long pageBytes;
    private final long end;

    /** Writes a range of sections into a file that exists. */
    private record Share(String file, boolean bigEndian, long start) implements Replicas.Work<Boolean> {
        @Override
        public Boolean on(Movie movie, int first, int end, Progress progress) {
            PixelWriter writer =
                    new PixelWriter(movie, bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, start);
            try (FileChannel channel = FileChannel.open(Path.of(file), StandardOpenOption.WRITE)) {
                writer.write(channel, first * SECTION_BYTES, end * SECTION_BYTES, steps -> progress.checkCancelled());
                return true;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Takes the offset of the first pixel. */
    PixelWriter(Movie movie, ByteOrder order, long start) {
        this.movie = movie;
        this.order = order;
        this.start = start;
        pageBytes = (long) movie.shape().pagePixels() * movie.type().bytes();
        end = start + movie.shape().pages() * pageBytes;
    }

    void write(FileChannel channel, String stageName, Progress progress) {
        write(channel, start, end, progress.begin(stageName, movie.shape().pages()));
    }

    /** Has other processes write the pixels. A page that lies across two of their shares is computed by both. */
    void delegate(Replicas replicas, Path file, String stageName, Progress progress) {
        Share share = new Share(file.toAbsolutePath().toString(), order.equals(ByteOrder.BIG_ENDIAN), start);
        replicas.map(Math.toIntExact((end - 1) / SECTION_BYTES + 1), share, stageName, progress);
    }

    static void put(FileChannel channel, ByteBuffer bytes, long offset) {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, offset + bytes.position());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(FileChannel channel, long from, long to, Progress.Stage stage) {
        int first = (int) (Math.max(0, from - start) / pageBytes);
        int last = (int) ((Math.min(to, end) - 1 - start) / pageBytes);
        Parallel.forEach(last - first + 1, Integer.MAX_VALUE, PageWriter::new, (writer, index) -> {
            writer.write(channel, first + index, from, to);
            stage.advance(1);
        });
    }

    private static void putBytes(float[] pixels, int first, int count, ByteBuffer buffer) {
        for (int i = 0; i < count; i++) {
            buffer.put(i, (byte) Float.floatToRawIntBits(pixels[first + i] + TO_LOW_BITS));
        }
    }

    private static void putShorts(float[] pixels, int first, int count, ByteBuffer buffer) {
        for (int i = 0; i < count; i++) {
            buffer.putShort(2 * i, (short) Float.floatToRawIntBits(pixels[first + i] + TO_LOW_BITS));
        }
    }

    /** The buffers of one thread. */
    private final class PageWriter {
        private final float[] pixels = new float[movie.shape().pagePixels()];
        private final ByteBuffer buffer = ByteBuffer.allocateDirect((int) Math.min(BUFFER_BYTES, pageBytes))
                .order(order);

        /** Writes those of a page's bytes that lie between two offsets. */
        void write(FileChannel channel, int page, long from, long to) {
            movie.read(page, pixels);
            PixelType type = movie.type();
            for (int done = 0; done < pixels.length; ) {
                int count = Math.min(pixels.length - done, buffer.capacity() / type.bytes());
                buffer.clear().limit(count * type.bytes());
                switch (type) {
                    case UINT8, INT8 -> putBytes(pixels, done, count, buffer);
                    case UINT16, INT16 -> putShorts(pixels, done, count, buffer);
                    case FLOAT32 -> buffer.asFloatBuffer().put(pixels, done, count);
                }
                long offset = start + page * pageBytes + (long) done * type.bytes();
                buffer.position(within(from - offset)).limit(within(to - offset));
                put(channel, buffer, offset);
                done += count;
            }
        }

        private int within(long index) {
            return (int) Math.max(0, Math.min(buffer.limit(), index));
        }
    }
}
