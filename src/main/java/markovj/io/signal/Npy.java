package markovj.io.signal;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import markovj.data.Signal;
import markovj.io.raw.NumberType;
import markovj.io.signal.StoredSamples.Coding;

/** NumPy's format, versions 1 to 3: a Python dictionary as text, then one array. Pickled objects are never loaded. */
final class Npy {
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]: *['\"]([<>|=])([biuf])(\\d)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]: *(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]: *\\(((?:\\d{1,15}L?(?:, *|(?=\\)))){0,32})\\)");

    private Npy() {}

    static boolean matches(Source source) {
        return source.has(0, "\u0093NUMPY");
    }

    static Signal read(Source source) {
        int lengthBytes = source.read(6, 1).get() == 1 ? 2 : 4;
        int length = lengthBytes == 2
                ? source.read(8, 2).getChar()
                : source.read(8, 4).getInt();
        source.require(length > 0 && length <= MAX_HEADER_BYTES, "is damaged: its header has %d bytes.", length);
        String header = Source.text(source.read(8L + lengthBytes, length), 0, length);
        Coding coding = coding(source, header);
        Matcher order = ORDER.matcher(header);
        Matcher sizes = SHAPE.matcher(header);
        source.require(order.find() && sizes.find(), "is damaged: its header gives no shape or order.");
        long[] shape = Arrays.stream(sizes.group(1).split("[L, ]+"))
                .filter(size -> !size.isEmpty())
                .mapToLong(Long::parseLong)
                .toArray();
        double numbers = Arrays.stream(shape).asDoubleStream().reduce(1, (product, size) -> product * size);
        source.require(numbers > 0, "holds no samples.");
        source.require(numbers < 0x1p53, "is damaged: it states an array of %s.", Axes.describe(shape));
        long total = (long) numbers;
        long position = 8L + lengthBytes + length;
        long[] strides = Axes.strides(shape, order.group(1).equals("True"));
        Axes axes = Axes.guess(source, "an array", shape);
        long frame = strides[axes.sample()];
        if (frame * shape[axes.sample()] == total) {
            shape[axes.sample()] = source.wholeFrames(position, frame * coding.bytes(), shape[axes.sample()]);
        } else {
            source.require(
                    source.file().holds(position, total * coding.bytes()),
                    "is truncated: it is too short for its array of %s. Copy it again.",
                    Axes.describe(shape));
        }
        long sweepStride = Axes.along(strides, axes.sweep());
        StoredSamples samples = new StoredSamples(
                source.file(),
                position,
                coding,
                frame,
                Axes.along(strides, axes.channel()),
                sweep -> sweep * sweepStride);
        Signal signal = axes.signal(source, new Signal.Channel("channel", ""), shape, samples);
        return signal.withChannels(
                Source.numbered("channel", "", signal.channels().size()));
    }

    private static Coding coding(Source source, String header) {
        Matcher descr = TYPE.matcher(header);
        Optional<NumberType> type = Optional.empty();
        if (descr.find()) {
            NumberType.Kind kind = switch (descr.group(2)) {
                case "f" -> NumberType.Kind.FLOAT;
                case "i" -> NumberType.Kind.SIGNED;
                default -> NumberType.Kind.UNSIGNED;
            };
            type = NumberType.of(kind, 8L * Integer.parseInt(descr.group(3)));
        }
        source.require(
                type.isPresent(),
                "holds objects, records, text or complex numbers. Save a plain array of real numbers.");
        return Coding.of(
                type.orElseThrow(), descr.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }
}
