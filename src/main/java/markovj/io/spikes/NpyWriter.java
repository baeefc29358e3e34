package markovj.io.spikes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** Saves an array in version 1 of NumPy's format, by the type of its numbers. */
enum NpyWriter {
    UINT64("<u8"),
    INT32("<i4"),
    FLOAT32("<f4"),
    FLOAT64("<f8");

    private static final String MAGIC = "\u0093NUMPY\1\0";
    private static final int ALIGNMENT = 64;

    private final String code;

    NpyWriter(String code) {
        this.code = code;
    }

    /** Takes the values with the last axis running fastest. */
    void write(Path file, IntToDoubleFunction values, int... shape) throws IOException {
        String sizes = Arrays.stream(shape).mapToObj(size -> size + ",").collect(Collectors.joining(" "));
        String header = "{'descr': '" + code + "', 'fortran_order': False, 'shape': (" + sizes + ")}";
        header += " ".repeat(Math.floorMod(-(MAGIC.length() + Short.BYTES + header.length() + 1), ALIGNMENT)) + "\n";
        ByteBuffer number = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            out.write(MAGIC.getBytes(ISO_8859_1));
            out.write(number.putShort((short) header.length()).array(), 0, Short.BYTES);
            out.write(header.getBytes(ISO_8859_1));
            int count = Arrays.stream(shape).reduce(1, Math::multiplyExact);
            for (int i = 0; i < count; i++) {
                put(values.applyAsDouble(i), number.clear());
                out.write(number.array(), 0, number.position());
            }
        }
    }

    private void put(double value, ByteBuffer number) {
        switch (this) {
            case UINT64 -> number.putLong((long) value);
            case INT32 -> number.putInt((int) value);
            case FLOAT32 -> number.putFloat((float) value);
            case FLOAT64 -> number.putDouble(value);
        }
    }
}
