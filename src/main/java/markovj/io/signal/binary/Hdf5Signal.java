package markovj.io.signal.binary;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import markovj.io.hdf5.Hdf5Array;
import markovj.io.hdf5.Hdf5File;
import markovj.io.hdf5.NwbSeries;
import markovj.io.time.Timeline;

/** A dataset of an HDF5 file, a variable of a MAT file of version 7.3, or a time series of an NWB file. */
final class Hdf5Signal {
    private static final int BLOCK_VALUES = 1 << 18;

    private final Source source;
    private final Hdf5File file;

    /** MATLAB's axes are stored in reverse. */
    private final boolean reversed;

    /** A value is {@code gain(channel) * number + offset}. */
    private record Scaling(Channel quantity, IntToDoubleFunction gain, double offset) {}

    private Hdf5Signal(Source source, Hdf5File file) {
        this.source = source;
        this.file = file;
        reversed = source.file().has(0, "MATLAB");
    }

    static Signal read(Source source) {
        Hdf5File file = new Hdf5File(source.file());
        source.require(!file.isTruncated(), "is truncated: it is shorter than its header says. Copy it again.");
        Hdf5Signal reader = new Hdf5Signal(source, file);
        Signal signal = file.isNwb() ? reader.timeSeries() : reader.dataset();
        // A filter that is missing shows now, and not in the middle of a run.
        signal.read(0, 0, 1, new double[signal.channels().size()][1]);
        return signal;
    }

    private Signal dataset() {
        List<Variable> all = file.arrays().stream()
                .filter(array -> !reversed || isMatlabMatrix(array))
                .map(this::variable)
                .toList();
        Variable chosen = Variable.choose(source, all);
        Optional<Double> rate = VariableTimes.RATE_NAMES.stream()
                .flatMap(name -> Stream.of(
                                file.number(chosen.path(), name),
                                file.number(chosen.parent(), name),
                                file.scalar(chosen.parent() + name),
                                file.number("/", name))
                        .flatMap(Optional::stream))
                .findFirst();
        return VariableTimes.read(source, all, chosen, rate);
    }

    private boolean isMatlabMatrix(Hdf5Array array) {
        return !array.path().startsWith("/#")
                && file.numbers(array.path(), "MATLAB_empty").isEmpty()
                && file.numbers(array.parent(), "MATLAB_sparse").isEmpty()
                && file.texts(array.path(), "MATLAB_class").stream()
                        .allMatch(type -> type.matches("double|single|logical|u?int\\d+"));
    }

    private Signal timeSeries() {
        List<Variable> all = file.arrays().stream()
                .filter(this::isSeriesData)
                .map(array -> variable(array, nwbScaling(array)))
                .toList();
        Variable data = Variable.choose(source, all);
        NwbSeries series = new NwbSeries(file, data.parent());
        Signal signal = data.reader().apply(new Axes(0, data.shape().length == 2 ? 1 : Axes.NONE, Axes.NONE));
        Optional<Variable> times = series.timestamps().map(this::variable);
        if (times.isPresent()) {
            source.require(
                    Arrays.equals(times.get().shape(), new long[] {signal.totalSamples()}),
                    "is damaged: %s does not match %s.",
                    times.get().describe(),
                    data.describe());
            return VariableTimes.stamped(source, signal, times.get(), 1);
        }
        Timeline timeline = new Timeline();
        timeline.beginSweep(series.startSeconds());
        timeline.append(0, 0, signal.totalSamples());
        return timeline.arrange(signal).withRate(source.checkRate(series.rate().orElseThrow()));
    }

    private boolean isSeriesData(Hdf5Array array) {
        NwbSeries series = new NwbSeries(file, array.parent());
        return NwbSeries.isData(array)
                && array.shape().length <= 2
                && (series.rate().isPresent() || series.timestamps().isPresent());
    }

    private Scaling nwbScaling(Hdf5Array data) {
        double conversion = file.number(data.path(), "conversion").orElse(1.0);
        long channels = data.shape().length == 2 ? data.shape()[1] : 1;
        Optional<Hdf5Array> each = file.array(data.parent() + "/channel_conversion");
        source.require(
                each.stream().allMatch(gains -> Arrays.equals(gains.shape(), new long[] {channels})),
                "is damaged: the channel_conversion of %s does not match it.",
                data.describe());
        return new Scaling(
                new Channel(lastName(data.parent()), unitOf(data)),
                channel -> conversion * each.map(gains -> gains.get(channel)).orElse(1.0),
                file.number(data.path(), "offset").orElse(0.0));
    }

    private Variable variable(Hdf5Array array) {
        return variable(array, new Scaling(new Channel(lastName(array.path()), unitOf(array)), channel -> 1, 0));
    }

    private Variable variable(Hdf5Array array, Scaling scaling) {
        long[] stored = array.shape();
        long[] shape = IntStream.range(0, stored.length)
                .mapToLong(axis -> stored[storedAxis(array, axis)])
                .toArray();
        return new Variable(array.path(), array.parent() + "/", shape, axes -> {
            double[] gains = IntStream.range(0, source.checkChannels(Axes.along(shape, axes.channel())))
                    .mapToDouble(scaling.gain())
                    .toArray();
            Axes inFile = new Axes(
                    storedAxis(array, axes.sample()),
                    storedAxis(array, axes.channel()),
                    storedAxis(array, axes.sweep()));
            return axes.signal(source, scaling.quantity(), shape, samples(array, inFile, gains, scaling.offset()));
        });
    }

    private static Signal.Samples samples(Hdf5Array array, Axes axes, double[] gains, double offset) {
        return (sweep, first, count, channels, block) -> {
            int lowest = Arrays.stream(channels).min().orElse(0);
            int width = Arrays.stream(channels).max().orElse(0) - lowest + 1;
            long[] corner = new long[array.shape().length];
            int[] size = new int[corner.length];
            for (int done = 0; done < count; ) {
                int length = Math.min(count - done, Math.max(1, BLOCK_VALUES / width));
                long start = first + done;
                Arrays.setAll(corner, axis -> pick(axes, axis, start, lowest, sweep, 0));
                Arrays.setAll(size, axis -> (int) pick(axes, axis, length, width, 1, 1));
                ByteBuffer numbers = array.read(corner, size);
                boolean interleaved = axes.sample() < axes.channel();
                for (int i = 0; i < channels.length; i++) {
                    int index = (channels[i] - lowest) * (interleaved ? 1 : length);
                    for (int sample = done; sample < done + length; sample++, index += interleaved ? width : 1) {
                        block[i][sample] = gains[channels[i]] * array.type().get(numbers, index) + offset;
                    }
                }
                done += length;
            }
        };
    }

    /** Of four values, the one for the role that an axis has. */
    private static long pick(Axes axes, int axis, long sample, long channel, long sweep, long other) {
        if (axis == axes.sample()) {
            return sample;
        }
        return axis == axes.channel() ? channel : axis == axes.sweep() ? sweep : other;
    }

    private int storedAxis(Hdf5Array array, int axis) {
        return reversed && axis != Axes.NONE ? array.shape().length - 1 - axis : axis;
    }

    private String unitOf(Hdf5Array array) {
        return file.text(array.path(), "unit")
                .or(() -> file.text(array.path(), "units"))
                .orElse("");
    }

    private static String lastName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
