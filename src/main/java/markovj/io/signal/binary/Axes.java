package markovj.io.signal.binary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import markovj.data.Signal.Sweep;
import markovj.io.NamedArray;

/** Which axes of an array run through samples, channels and sweeps; {@link #NONE} for one that it lacks. */
record Axes(int sample, int channel, int sweep) {
    static final int NONE = -1;

    /** With more channels than this, as in imaging, the longer axis need not be time. */
    private static final int FEW_CHANNELS = 64;

    /**
     * Takes the longest axis for time, unless the option {@code channels} claims it. Of two others the channels are the
     * one next to a first axis of time, as MATLAB users have it, and else the later one, as in NumPy.
     */
    static Axes guess(Source source, String name, long[] shape) {
        List<Integer> left = IntStream.range(0, shape.length)
                .filter(axis -> shape[axis] != 1)
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        String described = name + " (" + NamedArray.describe(shape) + ")";
        if (left.isEmpty() && shape.length > 0 && source.options().channels() == 1) {
            return new Axes(0, NONE, NONE);
        }
        source.require(!left.isEmpty(), "holds a single number, not a signal.");
        source.require(left.size() <= 3, "has %s, but a signal has 1 to 3 axes.", described);
        int given = source.options().channels();
        int channel = left.stream()
                .filter(axis -> shape[axis] == given && left.size() > 1)
                .reduce((earlier, later) -> later)
                .orElse(NONE);
        source.require(
                channel != NONE || given == 0 || (given == 1 && left.size() < 3),
                "has %s, which cannot be %d channels. Correct the option channels.",
                described,
                given);
        left.remove(Integer.valueOf(channel));
        int sample = Collections.max(left, Comparator.comparingLong(axis -> shape[axis]));
        boolean timeFirst = sample == left.get(0);
        left.remove(Integer.valueOf(sample));
        if (given == 0 && !left.isEmpty()) {
            channel = left.remove(timeFirst ? 0 : left.size() - 1);
        }
        Axes axes = new Axes(sample, channel, left.isEmpty() ? NONE : left.get(0));
        if (given == 0 && channel != NONE && axes.isDoubtful(shape)) {
            source.progress()
                    .warn(source.path() + ": " + described + " is read as " + shape[channel] + " channels of "
                            + shape[sample] + " samples. If that is wrong, set the option channels to their number.");
        }
        return axes;
    }

    /** The strides of an array in the file or in memory, whose first axis is the fastest or the slowest. */
    static long[] strides(long[] shape, boolean firstFastest) {
        long[] strides = new long[shape.length];
        long stride = 1;
        for (int i = 0; i < shape.length; i++) {
            int axis = firstFastest ? i : shape.length - 1 - i;
            strides[axis] = stride;
            stride *= shape[axis];
        }
        return strides;
    }

    /** An axis's entry in a list of sizes or strides, and 1 for {@link #NONE}. */
    static long along(long[] values, int axis) {
        return axis == NONE ? 1 : values[axis];
    }

    /** The signal of an array. Its channels are named after it, and numbered if there are several. */
    Signal signal(Source source, Channel quantity, long[] shape, Signal.Samples samples) {
        int channels = source.checkChannels(along(shape, channel));
        int sweeps = source.checkSweeps(along(shape, sweep));
        return new Signal(
                channels == 1 ? List.of(quantity) : Source.numbered(quantity.name(), quantity.unit(), channels),
                Collections.nCopies(sweeps, new Sweep(shape[sample], 0)),
                samples);
    }

    private boolean isDoubtful(long[] shape) {
        return sweep != NONE || shape[channel] > FEW_CHANNELS || shape[channel] == shape[sample];
    }
}
