package markovj.io.tiff;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import markovj.data.InputException;
import markovj.io.raw.SharedFile;

/** The fields that describe one page. A value that lies outside the directory is read when it is asked for. */
final class Directory {
    /** Real directories have a few dozen. */
    private static final int MAX_ENTRIES = 1024;

    /** Above the OME-XML of a recording with 200,000 pages. */
    private static final int MAX_VALUE_BYTES = 64 << 20;

    /** The size of one value of each field type, by the type's number; 0 for a number that is not in use. */
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

    private final SharedFile file;
    private final Dialect dialect;
    private final ByteBuffer entries;

    private Directory(SharedFile file, Dialect dialect, ByteBuffer entries) {
        this.file = file;
        this.dialect = dialect;
        this.entries = entries;
    }

    /** Empty if the file ends before the directory does. */
    static Optional<Directory> read(SharedFile file, Dialect dialect, long offset) {
        if (!file.holds(offset, dialect.countBytes())) {
            return Optional.empty();
        }
        long count = unsigned(file.read(offset, dialect.countBytes(), dialect.order()), 0, dialect.countBytes());
        InputException.require(
                count > 0 && count <= MAX_ENTRIES,
                "%s is damaged: the page header at byte %d claims %d fields.",
                file.path(),
                offset,
                count);
        long start = offset + dialect.countBytes();
        int length = (int) count * dialect.entryBytes() + dialect.wordBytes();
        return file.holds(start, length)
                ? Optional.of(new Directory(file, dialect, file.read(start, length, dialect.order())))
                : Optional.empty();
    }

    /** The offset of the next directory, or 0 after the last. */
    long next() {
        return dialect.getWord(entries, entries.limit() - dialect.wordBytes());
    }

    boolean has(int tag) {
        return count(tag) > 0;
    }

    long count(int tag) {
        int entry = find(tag);
        return entry < 0 || typeBytes(entry) == 0 ? 0 : dialect.getWord(entries, entry + 4);
    }

    /** Whether the file ends before the values of this field do. */
    boolean isCut(int tag) {
        long length = valueBytes(tag);
        return length > dialect.wordBytes() && !file.holds(valueOffset(find(tag)), length);
    }

    /** The first value of a field of whole numbers. */
    long number(int tag, long absent) {
        return has(tag) && !isCut(tag) ? unsigned(bytes(tag), 0, typeBytes(find(tag))) : absent;
    }

    long[] numbers(int tag) {
        ByteBuffer values = bytes(tag);
        int size = values.hasRemaining() ? typeBytes(find(tag)) : 1;
        long[] numbers = new long[values.limit() / size];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = unsigned(values, i * size, size);
        }
        return numbers;
    }

    /** One over a rational field, or NaN. */
    double reciprocal(int tag) {
        ByteBuffer value = bytes(tag);
        return value.limit() == 8 ? (double) unsigned(value, 4, 4) / (double) unsigned(value, 0, 4) : Double.NaN;
    }

    String text(int tag) {
        String text = StandardCharsets.UTF_8.decode(bytes(tag)).toString();
        int end = text.indexOf('\0');
        return end < 0 ? text : text.substring(0, end);
    }

    /** The values of a field; none if it is absent or cut off. */
    ByteBuffer bytes(int tag) {
        if (!has(tag) || isCut(tag)) {
            return dialect.allocate(0);
        }
        long length = valueBytes(tag);
        InputException.require(
                length <= MAX_VALUE_BYTES,
                "%s has a header field of %d bytes, above the limit of %d.",
                file.path(),
                length,
                MAX_VALUE_BYTES);
        int entry = find(tag);
        return length <= dialect.wordBytes()
                ? entries.slice(entry + 4 + dialect.wordBytes(), (int) length).order(dialect.order())
                : file.read(valueOffset(entry), (int) length, dialect.order());
    }

    private long valueBytes(int tag) {
        return has(tag) ? Math.min(count(tag), Integer.MAX_VALUE) * typeBytes(find(tag)) : 0;
    }

    private long valueOffset(int entry) {
        return dialect.getWord(entries, entry + 4 + dialect.wordBytes());
    }

    private int typeBytes(int entry) {
        int type = entries.getChar(entry + 2);
        return type < TYPE_BYTES.length ? TYPE_BYTES[type] : 0;
    }

    /** Writers do not all sort their fields, so this looks at each. Of two with one tag, the first counts. */
    private int find(int tag) {
        for (int entry = 0; entry + dialect.entryBytes() <= entries.limit(); entry += dialect.entryBytes()) {
            if (entries.getChar(entry) == tag) {
                return entry;
            }
        }
        return -1;
    }

    private static long unsigned(ByteBuffer buffer, int at, int size) {
        return switch (size) {
            case 1 -> Byte.toUnsignedInt(buffer.get(at));
            case 2 -> buffer.getChar(at);
            case 4 -> Integer.toUnsignedLong(buffer.getInt(at));
            default -> buffer.getLong(at);
        };
    }
}
