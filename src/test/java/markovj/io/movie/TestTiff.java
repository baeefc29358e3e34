package markovj.io.movie;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Writes TIFFs of 3 x 2 uint16 pixels byte by byte, as acquisition programs do: each page's directory, then its lines
 * as two strips, the second line first. Pixel i of a page is its label plus 1000 i.
 */
final class TestTiff {
    private final Map<Integer, Long> overrides = new TreeMap<>();
    private final Map<Integer, String> texts = new TreeMap<>();
    private final int[] labels;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private int word = 4;
    private boolean loops;

    TestTiff(int... labels) {
        this.labels = labels.clone();
    }

    /** Pages labelled 0, 1, 2, ... */
    static TestTiff counting(int pages) {
        return new TestTiff(IntStream.range(0, pages).toArray());
    }

    TestTiff dialect(ByteOrder newOrder, boolean big) {
        order = newOrder;
        word = big ? 8 : 4;
        return this;
    }

    TestTiff description(String text) {
        texts.put(270, text + "\n");
        return this;
    }

    TestTiff software(String text) {
        texts.put(305, text + "\n");
        return this;
    }

    TestTiff field(int tag, long value) {
        overrides.put(tag, value);
        return this;
    }

    /** Makes the last page point at the first. */
    TestTiff looping() {
        loops = true;
        return this;
    }

    Path save(Path file) throws IOException {
        return Files.write(file, bytes());
    }

    byte[] bytes() {
        ByteBuffer out = ByteBuffer.allocate(4096 * labels.length).order(order);
        out.putShort((short) (order == ByteOrder.LITTLE_ENDIAN ? 0x4949 : 0x4d4d));
        out.putShort((short) (word == 8 ? 43 : 42));
        if (word == 8) {
            out.putShort((short) 8).putShort((short) 0);
        }
        putWord(out, 2 * word);
        for (int page = 0; page < labels.length; page++) {
            putPage(out, page);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private void putPage(ByteBuffer out, int page) {
        Map<Integer, Long> numbers = new TreeMap<>(Map.of(256, 3L, 257, 2L, 258, 16L, 262, 1L, 278, 1L));
        numbers.putAll(overrides);
        Map<Integer, String> own = page == 0 ? texts : Map.of();
        int count = numbers.size() + own.size() + 1;
        int values = out.position() + (word == 8 ? 8 : 2) + count * (4 + 2 * word) + word;
        ByteBuffer tail = out.duplicate().order(order).position(values + 2 * word);
        if (word == 8) {
            out.putLong(count);
        } else {
            out.putShort((short) count);
        }
        numbers.forEach((tag, value) -> putEntry(out, tag, word == 8 ? 16 : 4, 1, value));
        own.forEach((tag, text) -> {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            putEntry(out, tag, 2, bytes.length, tail.position());
            tail.put(bytes);
        });
        putEntry(out, 273, word == 8 ? 16 : 4, 2, values);
        int pixels = tail.position();
        for (int i : new int[] {3, 4, 5, 0, 1, 2}) {
            tail.putShort((short) (labels[page] + 1000 * i));
        }
        putWord(out, page + 1 < labels.length ? tail.position() : loops ? 2 * word : 0);
        putWord(out, pixels + 6);
        putWord(out, pixels);
        out.position(tail.position());
    }

    private void putEntry(ByteBuffer out, int tag, int type, int count, long value) {
        out.putShort((short) tag).putShort((short) type);
        putWord(out, count);
        putWord(out, value);
    }

    private void putWord(ByteBuffer out, long value) {
        if (word == 8) {
            out.putLong(value);
        } else {
            out.putInt((int) value);
        }
    }
}
