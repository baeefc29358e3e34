package markovj.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import markovj.io.raw.SharedFile;

/** The byte order of a TIFF, and whether it is a BigTIFF, whose offsets and counts take 8 bytes instead of 4. */
record Dialect(ByteOrder order, boolean big) {
    private static final short INTEL = 0x4949;
    private static final short MOTOROLA = 0x4d4d;
    private static final short CLASSIC_VERSION = 42;
    private static final short BIG_VERSION = 43;

    /** Empty unless the file begins as a TIFF does. */
    static Optional<Dialect> of(SharedFile file) {
        if (!file.holds(0, 4)) {
            return Optional.empty();
        }
        ByteBuffer start = file.read(0, 4, ByteOrder.BIG_ENDIAN);
        short mark = start.getShort(0);
        ByteOrder order = mark == INTEL ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        short version = start.order(order).getShort(2);
        boolean tiff = (mark == INTEL || mark == MOTOROLA) && (version == CLASSIC_VERSION || version == BIG_VERSION);
        return tiff ? Optional.of(new Dialect(order, version == BIG_VERSION)) : Optional.empty();
    }

    /** The size of an offset. The file's header is two of these, and the second points at the first directory. */
    int wordBytes() {
        return big ? 8 : 4;
    }

    /** The size of the number of entries, with which a directory begins. */
    int countBytes() {
        return big ? 8 : 2;
    }

    int entryBytes() {
        return 4 + 2 * wordBytes();
    }

    int headerBytes() {
        return 2 * wordBytes();
    }

    long getWord(ByteBuffer buffer, int at) {
        return big ? buffer.getLong(at) : Integer.toUnsignedLong(buffer.getInt(at));
    }

    void putWord(ByteBuffer buffer, long word) {
        if (big) {
            buffer.putLong(word);
        } else {
            buffer.putInt((int) word);
        }
    }

    /** Puts a header that is followed at once by the first directory. */
    void putHeader(ByteBuffer buffer) {
        buffer.putShort(order.equals(ByteOrder.LITTLE_ENDIAN) ? INTEL : MOTOROLA);
        buffer.putShort(big ? BIG_VERSION : CLASSIC_VERSION);
        if (big) {
            buffer.putShort((short) wordBytes()).putShort((short) 0);
        }
        putWord(buffer, headerBytes());
    }

    ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(order);
    }
}
