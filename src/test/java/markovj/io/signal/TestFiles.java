package markovj.io.signal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Small files, built field by field from each format's description. */
final class TestFiles {
    private TestFiles() {}

    static ByteBuffer bytes(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] shorts(int... numbers) {
        ByteBuffer buffer = bytes(2 * numbers.length);
        Arrays.stream(numbers).forEach(number -> buffer.putShort((short) number));
        return buffer.array();
    }

    /** Two channels at 8 kHz, after a chunk of odd size. The form is RIFF, RF64, or RIFF with an extensible format. */
    static byte[] wav(String form, int tag, int bytes, byte[] data) {
        boolean large = form.equals("RF64");
        boolean extensible = form.equals("extensible");
        ByteBuffer file = bytes(200 + data.length);
        file.put(ascii(large ? "RF64" : "RIFF")).putInt(-1).put(ascii("WAVE"));
        if (large) {
            file.put(ascii("ds64")).putInt(28).putLong(0).putLong(data.length).put(new byte[12]);
        }
        file.put(ascii("LIST")).putInt(3).put(ascii("odd\0"));
        file.put(ascii("fmt ")).putInt(extensible ? 40 : 16).put(shorts(extensible ? 0xFFFE : tag, 2));
        file.putInt(8000).putInt(16_000 * bytes).put(shorts(2 * bytes, 8 * bytes));
        if (extensible) {
            file.put(shorts(22, 8 * bytes, 3, 0, tag)).put(new byte[14]);
        }
        file.put(ascii("data")).putInt(large ? -1 : data.length).put(data);
        return Arrays.copyOf(file.array(), file.position());
    }

    static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
        String header = "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
                .formatted(type, fortran ? "True" : "False", shape);
        return bytes(10 + header.length() + data.length)
                .put(ascii("\u0093NUMPY\1\0"))
                .putShort((short) header.length())
                .put(ascii(header))
                .put(data)
                .array();
    }

    /** Records at the stated 1 kHz and 2 microvolts a step, whose slots count on from 0. */
    static byte[] ncs(long[] microseconds, int... valid) {
        ByteBuffer file = bytes(16_384 + 1044 * valid.length);
        file.put(ascii("######## Neuralynx Data File Header\r\n-SamplingFrequency 1000\r\n-ADBitVolts 2e-006\r\n"
                + "-AcqEntName CSC1\r\n-InputInverted True\r\n"));
        file.position(16_384);
        for (int i = 0; i < valid.length; i++) {
            file.putLong(1_700_000_000_000_000L + microseconds[i])
                    .putInt(0)
                    .putInt(1000)
                    .putInt(valid[i]);
            for (int slot = 0; slot < 512; slot++) {
                file.putShort((short) (512 * i + slot));
            }
        }
        return file.array();
    }

    /** Version 1.5: two sweeps of input 3 at 10 kHz, with 1/4 pA a step after a telegraph of 2, and an offset of 1. */
    static byte[] abf1() {
        ByteBuffer file = bytes(2048 + 12).put(ascii("ABF ")).putFloat(1.5f).putShort((short) 5);
        file.putInt(10, 6)
                .putInt(16, 2)
                .putInt(40, 4)
                .putShort(120, (short) 1)
                .putFloat(122, 100)
                .putInt(138, 3);
        file.putFloat(244, 8)
                .putInt(252, 16)
                .putShort(262, (short) 1)
                .putShort(264, (short) 3)
                .putFloat(268, 2);
        file.putShort(410, (short) 3).put(442 + 30, ascii("Im")).put(602 + 24, ascii("pA"));
        file.putFloat(730 + 12, 1).putFloat(922 + 12, 1).putFloat(986 + 12, 1);
        return file.put(2048, shorts(0, 4, 8, -4, -8, -12)).array();
    }

    /** Version 2: sweeps of 1 and 2 samples at 0 and 0.5 s, with 1/8 mV a step after a signal conditioner of 4. */
    static byte[] abf2() {
        ByteBuffer file = bytes(512 * 6).put(ascii("ABF2"));
        int[][] sections = {{76, 1, 512, 1}, {92, 2, 128, 1}, {220, 3, 50, 2}, {236, 4, 2, 3}, {316, 5, 8, 2}};
        for (int[] section : sections) {
            file.putInt(section[0], section[1])
                    .putInt(section[0] + 4, section[2])
                    .putLong(section[0] + 8, section[3]);
        }
        file.putShort(512, (short) 1)
                .putFloat(514, 100)
                .putFloat(526, 10)
                .putFloat(622, 8)
                .putInt(630, 16);
        file.putShort(650, (short) 1)
                .putFloat(1024 + 28, 1)
                .putFloat(1024 + 40, 1)
                .putFloat(1024 + 48, 4);
        file.putInt(1024 + 74, 1).putInt(1024 + 78, 2).put(1536 + 44, ascii("Vm\0mV\0"));
        file.putInt(2560 + 4, 1).putInt(2560 + 8, 50_000).putInt(2560 + 12, 2);
        return file.put(2048, shorts(8, 16, -24)).array();
    }

    /** Two sweeps of one signal, whose second line looks like data. */
    static byte[] atf() {
        return ascii("""
                ATF\t1.0
                3\t3\s\s
                "AcquisitionMode=Episodic Stimulation"
                "SweepStartTimesMS=0.000,1500.000"
                "Signals="\t"IN 0"\t"IN 0"
                "Time (ms)"\t"Trace #1 (pA)"\t"Trace #2 (pA)"
                0\t1\t4
                0.05\t2\t5
                0.1\t3\t6
                """);
    }

    static byte[] ascii(String text) {
        return text.getBytes(ISO_8859_1);
    }
}
