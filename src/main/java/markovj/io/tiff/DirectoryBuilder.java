package markovj.io.tiff;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** Lays out one directory, followed by the values that do not fit in it. Setting a field again replaces it. */
final class DirectoryBuilder {
    private static final int BYTE = 1;
    private static final int ASCII = 2;
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int RATIONAL = 5;
    private static final int UNDEFINED = 7;
    private static final int LONG8 = 16;

    private final Dialect dialect;
    private final Map<Integer, Field> fields = new TreeMap<>();

    private record Field(int type, int count, ByteBuffer values) {}

    DirectoryBuilder(Dialect dialect) {
        this.dialect = dialect;
    }

    DirectoryBuilder shortValue(int tag, int value) {
        return set(tag, SHORT, 1, dialect.allocate(2).putShort((short) value));
    }

    /** Whole numbers of 32 bits. */
    DirectoryBuilder longs(int tag, long... values) {
        ByteBuffer buffer = dialect.allocate(4 * values.length);
        for (long value : values) {
            buffer.putInt((int) value);
        }
        return set(tag, LONG, values.length, buffer);
    }

    /** An offset or a length, as wide as the dialect has them. */
    DirectoryBuilder word(int tag, long value) {
        return dialect.big() ? set(tag, LONG8, 1, dialect.allocate(8).putLong(value)) : longs(tag, value);
    }

    /** One over a positive number, exact for a number of up to nine digits. */
    DirectoryBuilder reciprocal(int tag, double value) {
        int numerator = 1_000_000_000;
        while (numerator > 1 && value * numerator > Integer.MAX_VALUE) {
            numerator /= 10;
        }
        int denominator = (int) Math.max(1, Math.rint(value * numerator));
        return set(tag, RATIONAL, 1, dialect.allocate(8).putInt(numerator).putInt(denominator));
    }

    DirectoryBuilder text(int tag, String text) {
        byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
        return set(tag, ASCII, bytes.length, ByteBuffer.wrap(bytes));
    }

    DirectoryBuilder bytes(int tag, byte[] bytes) {
        return set(tag, tag == Tag.JPEG_TABLES ? UNDEFINED : BYTE, bytes.length, ByteBuffer.wrap(bytes));
    }

    /** The size of the directory with its values. */
    int size() {
        int size = entriesEnd();
        for (Field field : fields.values()) {
            size += outsideBytes(field);
        }
        return size;
    }

    /** Puts the directory into a buffer of zeros, as it is to stand at the given offset of the file. */
    void put(ByteBuffer buffer, long offset, long next) {
        int start = buffer.position();
        int outside = entriesEnd();
        if (dialect.big()) {
            buffer.putLong(fields.size());
        } else {
            buffer.putShort((short) fields.size());
        }
        for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
            Field field = entry.getValue();
            buffer.putShort(entry.getKey().shortValue()).putShort((short) field.type());
            dialect.putWord(buffer, field.count());
            int valuesAt = outsideBytes(field) > 0 ? start + outside : buffer.position();
            dialect.putWord(buffer, outsideBytes(field) > 0 ? offset + outside : 0);
            buffer.put(valuesAt, field.values(), 0, field.values().limit());
            outside += outsideBytes(field);
        }
        dialect.putWord(buffer, next);
        buffer.position(start + outside);
    }

    private DirectoryBuilder set(int tag, int type, int count, ByteBuffer values) {
        fields.put(tag, new Field(type, count, values));
        return this;
    }

    private int entriesEnd() {
        return dialect.countBytes() + fields.size() * dialect.entryBytes() + dialect.wordBytes();
    }

    /** Values begin at even offsets. */
    private int outsideBytes(Field field) {
        int length = field.values().limit();
        return length <= dialect.wordBytes() ? 0 : length + length % 2;
    }
}
