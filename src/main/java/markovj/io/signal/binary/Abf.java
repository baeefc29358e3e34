package markovj.io.signal.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import markovj.data.Signal.Sweep;
import markovj.io.raw.NumberType;
import markovj.io.raw.SharedFile;
import markovj.io.signal.binary.AbfHeader.Input;
import markovj.io.signal.binary.StoredSamples.Coding;

/** The Axon Binary Format, versions 1 and 2: interleaved channels, one sweep after another. */
final class Abf {
    static final int EPISODIC = 5;

    private static final int VARIABLE_LENGTH = 1;
    private static final int GAP_FREE = 3;

    private Abf() {}

    static boolean matches(SharedFile file) {
        return file.has(0, "ABF ") || file.has(0, "ABF2");
    }

    static Signal read(Source source) {
        AbfHeader header = source.file().has(0, "ABF2") ? AbfHeader.version2(source) : AbfHeader.version1(source);
        source.require(
                header.mode() >= VARIABLE_LENGTH && header.mode() <= EPISODIC,
                "is damaged: it states an acquisition mode %d.",
                header.mode());
        double rate = source.checkRate(1e6 / header.microseconds());
        int channels = header.inputs().size();
        Coding coding = coding(source, header);
        long declared = header.data().entries() / channels;
        long frames = source.wholeFrames(header.data().position(), (long) channels * coding.bytes(), declared);
        List<Sweep> sweeps = new ArrayList<>();
        List<Long> starts = new ArrayList<>();
        long frame = 0;
        for (Sweep sweep : sweeps(source, header, frames < declared)) {
            if (frame < frames) {
                sweeps.add(new Sweep(Math.min(sweep.samples(), frames - frame), sweep.startSeconds()));
                starts.add(frame * channels);
            }
            frame += sweep.samples();
        }
        source.require(frame == declared, "is damaged: its sweeps have %d samples, but its data %d.", frame, declared);
        StoredSamples samples =
                new StoredSamples(source.file(), header.data().position(), coding, channels, 1, starts::get);
        return new Signal(channels(header), sweeps, samples).withRate(rate);
    }

    private static List<Channel> channels(AbfHeader header) {
        return IntStream.range(0, header.inputs().size())
                .mapToObj(i -> {
                    Input input = header.inputs().get(i);
                    return new Channel(input.name().isEmpty() ? "channel_" + (i + 1) : input.name(), input.unit());
                })
                .toList();
    }

    private static Coding coding(Source source, AbfHeader header) {
        Coding stored = Coding.of(header.floats() ? NumberType.FLOAT32 : NumberType.INT16, ByteOrder.LITTLE_ENDIAN);
        source.require(header.data().entryBytes() == stored.bytes(), "is damaged: it gives two sizes for a sample.");
        if (header.floats()) {
            return stored;
        }
        double[] scales = header.inputs().stream().mapToDouble(Input::scale).toArray();
        double[] offsets = header.inputs().stream().mapToDouble(Input::offset).toArray();
        for (int i = 0; i < scales.length; i++) {
            source.require(
                    scales[i] != 0 && Double.isFinite(scales[i] + offsets[i]),
                    "is damaged: channel %d has no usable gain.",
                    i + 1);
        }
        return new Coding(
                stored.bytes(),
                stored.order(),
                (buffer, index, channel) -> scales[channel] * buffer.getShort(2 * index) + offsets[channel]);
    }

    private static List<Sweep> sweeps(Source source, AbfHeader header, boolean truncated) {
        int channels = header.inputs().size();
        long frames = header.data().entries() / channels;
        // The list of sweeps follows the data, so a truncated file has lost it.
        if (header.synch().entries() > 0 && !truncated) {
            return listedSweeps(source, header);
        }
        if (header.mode() == GAP_FREE) {
            return List.of(new Sweep(frames, 0));
        }
        long length = header.numbersPerSweep() / channels;
        source.require(
                header.mode() != VARIABLE_LENGTH && length > 0, "is truncated or damaged: its sweeps have no lengths.");
        return Collections.nCopies(source.checkSweeps(frames / length), new Sweep(length, 0));
    }

    private static List<Sweep> listedSweeps(Source source, AbfHeader header) {
        int channels = header.inputs().size();
        int count = source.checkSweeps(header.synch().entries());
        ByteBuffer synch = source.read(header.synch().position(), 8 * count);
        double unit = header.synchMicroseconds() > 0 ? header.synchMicroseconds() : header.microseconds() / channels;
        List<Sweep> sweeps = new ArrayList<>();
        while (synch.hasRemaining()) {
            int start = synch.getInt();
            int numbers = synch.getInt();
            source.require(numbers >= 0 && numbers % channels == 0, "is damaged: a sweep has %d numbers.", numbers);
            if (numbers > 0) {
                // A sweep that is the average of others has no time, and is marked by -1.
                double seconds = start == -1 ? 0 : (double) Integer.toUnsignedLong(start) * unit / 1e6;
                sweeps.add(new Sweep(numbers / channels, seconds));
            }
        }
        return sweeps;
    }
}
