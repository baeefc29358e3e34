package markovj.data;

/** How a movie's pixels are stored. A {@code float} holds every value of each type exactly. */
public enum PixelType {
    UINT8(1, 0, 255),
    INT8(1, Byte.MIN_VALUE, Byte.MAX_VALUE),
    UINT16(2, 0, 65535),
    INT16(2, Short.MIN_VALUE, Short.MAX_VALUE),
    FLOAT32(4, Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY);

    private final int bytes;
    private final float min;
    private final float max;

    PixelType(int bytes, float min, float max) {
        this.bytes = bytes;
        this.min = min;
        this.max = max;
    }

    public int bytes() {
        return bytes;
    }

    public float min() {
        return min;
    }

    public float max() {
        return max;
    }

    /** Replaces each value by the nearest that this type holds. An integer type holds NaN as zero. */
    public void quantize(float[] values) {
        if (this == FLOAT32) {
            return;
        }
        // Adding 1.5 * 2^23 pushes the fraction out of a float: rounding that the JIT vectorises.
        float rounder = 0x1.8p23f;
        float low = min;
        float high = max;
        for (int i = 0; i < values.length; i++) {
            values[i] = (Math.min(high, Math.max(low, values[i])) + rounder) - rounder;
        }
        for (int i = 0; i < values.length; i++) {
            if (Float.isNaN(values[i])) {
                values[i] = 0;
            }
        }
    }
}
