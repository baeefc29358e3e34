package markovj.io.signal.binary;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import markovj.data.Signal;
import markovj.io.NamedArray;
import markovj.io.raw.NumberType;
import markovj.io.raw.SharedFile;
import markovj.io.signal.binary.StoredSamples.Coding;

/** NumPy's format, versions 1 to 3: a Python dictionary as text, then one array. Pickled objects are never loaded. */
final class Npy {
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]: *['\"]([<>|=])([biuf])(\\d)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]: *(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]: *\\(((?:\\d{1,15}L?(?:, *|(?=\\)))){0,32})\\)");

    private Npy() {}

    static boolean matches(SharedFile file) {
        return file.has(0, "\u0093NUMPY");
    }

    static Signal read(Source source) {
        // After the signature and the version comes the header's length, in 2 bytes in version 1 and in 4 since.
        boolean version1 = source.read(6, 1).get() == 1;
        int length = version1 ? source.read(8, 2).getChar() : source.read(8, 4).getInt();
        long headerStart = version1 ? 10 : 12;
        source.require(length > 0 && length <= MAX_HEADER_BYTES, "is damaged: its header has %d bytes.", length);
        String header = Source.latin1(source.read(headerStart, length), 0, length);
        Coding coding = coding(source, header);
        Matcher order = ORDER.matcher(header);
        Matcher sizes = SHAPE.matcher(header);
        source.require(order.find() && sizes.find(), "is damaged: its header gives no shape or order.");
        long[] shape = Arrays.stream(sizes.group(1).split("[L, ]+"))
                .filter(size -> !size.isEmpty())
                .mapToLong(Long::parseLong)
                .toArray();
        return array(
                source,
                headerStart + length,
                coding,
                shape,
                Axes.strides(shape, order.group(1).equals("True")));
    }

    private static Signal array(Source source, long position, Coding coding, long[] shape, long[] strides) {
        double numbers = Arrays.stream(shape).asDoubleStream().reduce(1, (product, size) -> product * size);
        source.require(numbers > 0, "holds no samples.");
        source.require(numbers < 0x1p53, "is damaged: it states an array of %s.", NamedArray.describe(shape));
        long total = (long) numbers;
        Axes axes = Axes.guess(source, "an array", shape);
        long frame = strides[axes.sample()];
        // Only where time is the slowest axis does a truncated file hold whole samples.
        if (frame * shape[axes.sample()] == total) {
            shape[axes.sample()] = source.wholeFrames(position, frame * coding.bytes(), shape[axes.sample()]);
        } else {
            source.require(
                    source.file().holds(position, total * coding.bytes()),
                    "is truncated: it is too short for its array of %s. Copy it again.",
                    NamedArray.describe(shape));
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
        return signal.withChannels(Source.unnamed(signal.channels().size()));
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
