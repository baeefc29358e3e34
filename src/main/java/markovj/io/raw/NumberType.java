package markovj.io.raw;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import markovj.data.PixelType;

/** The ways in which files store a number. The byte order is that of the buffer. */
public enum NumberType {
    UINT8(Kind.UNSIGNED, 1),
    INT8(Kind.SIGNED, 1),
    UINT16(Kind.UNSIGNED, 2),
    INT16(Kind.SIGNED, 2),
    UINT32(Kind.UNSIGNED, 4),
    INT32(Kind.SIGNED, 4),
    UINT64(Kind.UNSIGNED, 8),
    INT64(Kind.SIGNED, 8),
    FLOAT16(Kind.FLOAT, 2),
    FLOAT32(Kind.FLOAT, 4),
    FLOAT64(Kind.FLOAT, 8);

    /** What the bits mean. */
    public enum Kind {
        UNSIGNED,
        SIGNED,
        FLOAT
    }

    private final Kind kind;
    private final int bytes;

    NumberType(Kind kind, int bytes) {
        this.kind = kind;
        this.bytes = bytes;
    }

    /** The type of this kind and size, if there is one. */
    public static Optional<NumberType> of(Kind kind, long bits) {
        return Arrays.stream(values())
                .filter(type -> type.kind == kind && 8L * type.bytes == bits)
                .findFirst();
    }

    public int bytes() {
        return bytes;
    }

    /** The type of a movie that holds these numbers. */
    public PixelType pixelType() {
        return switch (this) {
            case UINT8 -> PixelType.UINT8;
            case INT8 -> PixelType.INT8;
            case UINT16 -> PixelType.UINT16;
            case INT16 -> PixelType.INT16;
            default -> PixelType.FLOAT32;
        };
    }

    /** Whether a {@code float} holds every value exactly. */
    public boolean fitsFloat() {
        return bytes <= 2 || this == FLOAT32;
    }

    /** The number at an index, which counts numbers from the start of the buffer. */
    public double get(ByteBuffer buffer, int index) {
        int at = index * bytes;
        return switch (this) {
            case UINT8 -> Byte.toUnsignedInt(buffer.get(at));
            case INT8 -> buffer.get(at);
            case UINT16 -> buffer.getChar(at);
            case INT16 -> buffer.getShort(at);
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
            case INT32 -> buffer.getInt(at);
            case UINT64 -> 2.0 * (double) (buffer.getLong(at) >>> 1) + (double) (buffer.getLong(at) & 1);
            case INT64 -> (double) buffer.getLong(at);
            case FLOAT16 -> halfToFloat(buffer.getShort(at));
            case FLOAT32 -> buffer.getFloat(at);
            case FLOAT64 -> buffer.getDouble(at);
        };
    }

    /** Converts {@code count} numbers, from index {@code first} of the buffer on, into the array at {@code offset}. */
    public void get(ByteBuffer buffer, int first, float[] values, int offset, int count) {
        ByteBuffer part = buffer.slice(first * bytes, count * bytes).order(buffer.order());
        switch (this) {
            case UINT8 -> getUnsignedBytes(part, values, offset, count);
            case UINT16 -> getUnsignedShorts(part, values, offset, count);
            case INT16 -> getShorts(part, values, offset, count);
            case FLOAT32 -> part.asFloatBuffer().get(values, offset, count);
            default -> {
                for (int i = 0; i < count; i++) {
                    values[offset + i] = (float) get(part, i);
                }
            }
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static void getUnsignedBytes(ByteBuffer buffer, float[] values, int offset, int count) {
        for (int i = 0; i < count; i++) {
            values[offset + i] = buffer.get(i) & 0xff;
        }
    }

    private static void getUnsignedShorts(ByteBuffer buffer, float[] values, int offset, int count) {
        for (int i = 0; i < count; i++) {
            values[offset + i] = buffer.getChar(2 * i);
        }
    }

    private static void getShorts(ByteBuffer buffer, float[] values, int offset, int count) {
        for (int i = 0; i < count; i++) {
            values[offset + i] = buffer.getShort(2 * i);
        }
    }

    /** Moves the 5 exponent and 10 fraction bits into a float's places, then makes up for the exponent's bias. */
    private static float halfToFloat(short half) {
        int bits = (half & 0x7fff) << 13;
        boolean finite = (half & 0x7c00) != 0x7c00;
        float magnitude = finite ? Float.intBitsToFloat(bits) * 0x1p112f : Float.intBitsToFloat(bits | 0x7f800000);
        return half < 0 ? -magnitude : magnitude;
    }
}
