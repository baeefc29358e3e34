package markovj.io.signal.binary;

import com.google.errorprone.annotations.FormatMethod;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal.Channel;
import markovj.io.raw.SharedFile;
import markovj.io.signal.SignalReadOptions;

/** A file that is being opened, with the checks that the binary formats share. */
record Source(SharedFile file, SignalReadOptions options, Progress progress) {
    /** Above the largest probes, and the cells of a large field of view. */
    private static final int MAX_CHANNELS = 100_000;

    private static final int MAX_SWEEPS = 1_000_000;

    /** Channels named {@code name_1}, {@code name_2} and so on. */
    static List<Channel> numbered(String name, String unit, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> new Channel(name + "_" + number, unit))
                .toList();
    }

    /** The channels of a format that has no names for them. */
    static List<Channel> unnamed(int count) {
        return numbered("channel", "", count);
    }

    /** Text in a field of fixed size, up to any NUL and without padding. Its bytes are Latin-1, where B5 is micro. */
    static String latin1(ByteBuffer bytes, int at, int length) {
        String field =
                StandardCharsets.ISO_8859_1.decode(bytes.slice(at, length)).toString();
        return field.split("\0", 2)[0].strip();
    }

    Path path() {
        return file.path();
    }

    /** Little-endian bytes. */
    ByteBuffer read(long position, int length) {
        return file.read(position, length, ByteOrder.LITTLE_ENDIAN);
    }

    /** Refuses the file unless the condition holds, with a message that follows its name. */
    @FormatMethod
    void require(boolean condition, String format, Object... arguments) {
        if (!condition) {
            throw new InputException(path() + " " + String.format(Locale.ROOT, format, arguments));
        }
    }

    int checkChannels(long count) {
        require(count > 0 && count <= MAX_CHANNELS, "has %d channels, but 1 to %d can be read.", count, MAX_CHANNELS);
        return (int) count;
    }

    int checkSweeps(long count) {
        require(count > 0 && count <= MAX_SWEEPS, "has %d sweeps, but 1 to %d can be read.", count, MAX_SWEEPS);
        return (int) count;
    }

    double checkRate(double rate) {
        require(rate > 0 && Double.isFinite(rate), "is damaged: it states a sampling rate of %s Hz.", rate);
        return rate;
    }

    /** How many of the declared frames, each a sample of every channel, are to be read from a position on. */
    long wholeFrames(long position, long frameBytes, long declared) {
        require(declared > 0, "holds no samples.");
        long present = position < 0 ? 0 : Math.max(0, file.size() - position) / frameBytes;
        if (present < declared) {
            acceptTruncated("it holds " + present + " of its " + declared + " samples", present);
        }
        return Math.min(present, declared);
    }

    /** Refuses a truncated file, or warns of it if the user takes what is there. */
    void acceptTruncated(String state, long present) {
        require(present > 0, "is truncated: %s. Copy it again.", state);
        require(
                options.allowTruncated(),
                "is truncated: %s. Copy it again, or set the option allow_truncated to take what is there.",
                state);
        progress.warn(path() + " is truncated: " + state + ".");
    }
}
