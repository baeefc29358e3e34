package markovj.io.signal.binary;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * What both versions of the Axon Binary Format say about their samples. Comments give the fields' names in Axon's
 * header files.
 *
 * @param mode nOperationMode
 * @param microseconds between two samples of one channel
 * @param data the numbers of all channels and sweeps
 * @param synch pairs of a sweep's start and its count of numbers
 * @param synchMicroseconds the unit of those starts, or 0 if they count numbers
 * @param numbersPerSweep over all channels, where sweeps have one length
 */
record AbfHeader(
        int mode,
        boolean floats,
        double microseconds,
        List<Input> inputs,
        Section data,
        Section synch,
        double synchMicroseconds,
        long numbersPerSweep) {

    private static final int BLOCK = 512;
    private static final int MAX_INPUTS = 16;
    private static final int MAX_STRING_BYTES = 1 << 20;

    /** A channel, whose value is {@code scale * number + offset} unless the file holds floats. */
    record Input(String name, String unit, double scale, double offset) {}

    /** Entries of one size, from a position in bytes. */
    record Section(long position, long entryBytes, long entries) {}

    /** The gains in front of the converter. A signal conditioner's count only if one was connected. */
    private record Gains(double instrument, double programmable, double telegraph, double conditioner) {
        double total() {
            return instrument * programmable * telegraph * conditioner;
        }
    }

    static AbfHeader version1(Source source) {
        ByteBuffer head = source.read(0, 2048);
        int count = checkInputs(source, head.getShort(120)); // nADCNumChannels
        float interval = head.getFloat(122); // fADCSampleInterval
        float second = head.getFloat(126); // fADCSecondSampleInterval
        source.require(
                second == 0 || second == interval || head.getShort(8) != Abf.EPISODIC,
                "changes its sampling rate within each sweep (split clock). Resample it in Clampfit.");
        source.require(head.getShort(38) == 0, "holds numbers in Microsoft Binary Format. Save it again in Clampfit.");
        List<Input> inputs = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            inputs.add(input1(source, head, head.getShort(410 + 2 * i))); // nADCSamplingSeq
        }
        boolean floats = head.getShort(100) != 0; // nDataFormat
        int bytes = floats ? Float.BYTES : Short.BYTES;
        long start = (long) BLOCK * head.getInt(40) + (long) bytes * head.getShort(14); // nNumPointsIgnored
        int synchBlock = head.getInt(92); // lSynchArrayPtr
        return new AbfHeader(
                head.getShort(8),
                floats,
                decimal(interval) * count,
                inputs,
                new Section(start, bytes, head.getInt(10)), // lActualAcqLength
                new Section((long) BLOCK * synchBlock, 8, synchBlock > 0 ? head.getInt(96) : 0), // lSynchArraySize
                decimal(head.getFloat(130)), // fSynchTimeUnit
                head.getInt(138)); // lNumSamplesPerEpisode
    }

    /** Version 1 keeps a channel's settings at its physical input, in arrays of 16. */
    private static Input input1(Source source, ByteBuffer head, int adc) {
        source.require(adc >= 0 && adc < MAX_INPUTS, "is damaged: it samples an input number %d.", adc);
        double telegraph = 1;
        // Before version 1.6 the header ends at byte 2048, and has a telegraph for one input only.
        if (head.getFloat(4) > 1.595 && head.getInt(40) >= 12) {
            boolean enabled = source.read(4512 + 2L * adc, 2).getShort() != 0; // nTelegraphEnable
            telegraph = enabled ? source.read(4576 + 4L * adc, 4).getFloat() : 1; // fTelegraphAdditGain
        } else if (head.getShort(262) != 0 && head.getShort(264) == adc) {
            telegraph = head.getFloat(268);
        }
        boolean conditioned = head.getShort(1410) != 0; // nSignalType
        int at = 4 * adc;
        Gains gains = new Gains(
                head.getFloat(922 + at), // fInstrumentScaleFactor
                head.getFloat(730 + at), // fADCProgrammableGain
                telegraph,
                conditioned ? head.getFloat(1050 + at) : 1); // fSignalGain
        return new Input(
                Source.latin1(head, 442 + 10 * adc, 10), // sADCChannelName
                Source.latin1(head, 602 + 8 * adc, 8), // sADCUnits
                head.getFloat(244) / gains.total() / head.getInt(252), // fADCRange, lADCResolution
                (double) head.getFloat(986 + at) // fInstrumentOffset
                        - (conditioned ? head.getFloat(1114 + at) : 0)); // fSignalOffset
    }

    static AbfHeader version2(Source source) {
        ByteBuffer head = source.read(0, BLOCK);
        ByteBuffer protocol = source.read(section(head, 76).position(), 140);
        source.require(protocol.get(6) == 0, "is compressed. Save it again in Clampfit without compression.");
        Section adcs = section(head, 92);
        List<String> strings = strings(source, section(head, 220));
        boolean conditioned = protocol.getShort(138) != 0; // nSignalType
        List<Input> inputs = new ArrayList<>();
        for (int i = 0; i < checkInputs(source, adcs.entries()); i++) {
            ByteBuffer adc = source.read(adcs.position() + i * adcs.entryBytes(), 82);
            double telegraph = adc.getShort(2) != 0 ? adc.getFloat(6) : 1;
            Gains gains = new Gains(adc.getFloat(40), adc.getFloat(28), telegraph, conditioned ? adc.getFloat(48) : 1);
            inputs.add(new Input(
                    string(strings, adc.getInt(74)),
                    string(strings, adc.getInt(78)),
                    protocol.getFloat(110) / gains.total() / protocol.getInt(118), // fADCRange, lADCResolution
                    (double) adc.getFloat(44) - (conditioned ? adc.getFloat(52) : 0)));
        }
        return new AbfHeader(
                protocol.getShort(0),
                head.getShort(30) != 0, // nDataFormat
                decimal(protocol.getFloat(2)), // fADCSequenceInterval
                inputs,
                section(head, 236),
                section(head, 316),
                decimal(protocol.getFloat(14)),
                protocol.getInt(22));
    }

    private static Section section(ByteBuffer head, int at) {
        return new Section(
                BLOCK * Integer.toUnsignedLong(head.getInt(at)),
                Integer.toUnsignedLong(head.getInt(at + 4)),
                head.getLong(at + 8));
    }

    /** The section has a header of 44 bytes, and then strings that each end in NUL. */
    private static List<String> strings(Source source, Section section) {
        int length = (int) Math.min(MAX_STRING_BYTES, section.entryBytes());
        if (length <= 44) {
            return List.of();
        }
        byte[] bytes = source.read(section.position() + 44, length - 44).array();
        return List.of(new String(bytes, StandardCharsets.ISO_8859_1).split("\0", -1));
    }

    private static String string(List<String> strings, int number) {
        return number >= 1 && number <= strings.size() ? strings.get(number - 1).strip() : "";
    }

    private static int checkInputs(Source source, long count) {
        source.require(count >= 1 && count <= MAX_INPUTS, "is damaged: it states %d channels.", count);
        return (int) count;
    }

    /** The decimal that was typed, such as 33.3, and not the float's nearest to it. */
    private static double decimal(float value) {
        return Double.parseDouble(Float.toString(value));
    }
}
