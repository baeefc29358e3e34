package markovj.io.signal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.io.signal.time.TimeGrid;
import markovj.io.signal.time.TimeNames;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.real.DoubleType;

/** Chooses among the named arrays of a MAT or HDF5 file, and finds a rate or times beside the chosen one. */
final class Variables {
    /** Names for a rate in Hz. A step such as {@code dt} is not taken, since it is as often in milliseconds. */
    static final List<String> RATE_NAMES = List.of(
            "fs",
            "Fs",
            "FS",
            "rate",
            "sr",
            "srate",
            "sfreq",
            "fps",
            "sample_rate",
            "sampleRate",
            "SampleRate",
            "samplerate",
            "sampling_rate",
            "samplingRate",
            "SamplingRate",
            "sampling_frequency",
            "frame_rate",
            "frameRate");

    private static final int MAX_LISTED = 20;

    /**
     * An array of real numbers.
     *
     * @param path names joined by slashes or dots
     * @param parent the path up to its own name, with the last separator
     * @param reader the array as a signal with these axes
     */
    @SuppressWarnings("ArrayRecordComponent") // Variables are told apart by their paths, and never compared.
    record Variable(String path, String parent, long[] shape, Function<Axes, Signal> reader) {
        String name() {
            return path.substring(parent.length());
        }

        long longAxes() {
            return Arrays.stream(shape).filter(size -> size > 1).count();
        }

        /** A vector or a single number, as one channel. */
        Signal asVector() {
            int axis = 0;
            while (axis < shape.length - 1 && shape[axis] == 1) {
                axis++;
            }
            return reader.apply(new Axes(axis, Axes.NONE, Axes.NONE));
        }

        @Override
        public String toString() {
            return path + " (" + Axes.describe(shape) + ")";
        }
    }

    private Variables() {}

    /** The variable that the option {@code dataset} names, or the only one that could be a signal. */
    static Variable choose(Source source, List<Variable> all) {
        List<Variable> arrays =
                all.stream().filter(array -> array.longAxes() > 0).toList();
        source.require(!arrays.isEmpty(), "holds no array of real numbers that could be a signal.");
        String wanted = source.options().dataset().strip();
        List<Variable> matches = wanted.isEmpty() ? likely(arrays) : named(arrays, wanted);
        if (matches.size() != 1) {
            List<Variable> listed = matches.isEmpty() ? arrays : matches;
            String end = listed.size() > MAX_LISTED ? ", and " + (listed.size() - MAX_LISTED) + " more." : ".";
            throw new InputException(source.path()
                    + (matches.isEmpty() ? " has no signal \"" + wanted + "\"." : " holds more than one signal.")
                    + listed.stream()
                            .limit(MAX_LISTED)
                            .map(Variable::toString)
                            .collect(Collectors.joining(", ", " Set the option dataset to one of: ", end)));
        }
        return matches.get(0);
    }

    /** The chosen variable, timed by a vector of times beside it, or else by a rate beside it or the one given here. */
    static Signal read(Source source, List<Variable> all, Variable chosen, OptionalDouble statedRate) {
        Signal signal = chosen.reader().apply(Axes.guess(source, chosen.path(), chosen.shape()));
        List<Variable> beside = all.stream()
                .filter(other ->
                        other.parent().equals(chosen.parent()) && !other.path().equals(chosen.path()))
                .toList();
        Optional<Variable> times = beside.stream()
                .filter(other -> isTimes(other)
                        && other.asVector().totalSamples()
                                == signal.sweeps().get(0).samples())
                .findFirst();
        OptionalDouble rate = beside.stream()
                .filter(other -> other.longAxes() == 0 && RATE_NAMES.contains(other.name()))
                .mapToDouble(other -> other.asVector().read(0)[0][0])
                .findFirst();
        rate = rate.isPresent() ? rate : statedRate;
        if (times.isEmpty()) {
            return rate.isPresent() ? signal.withRate(source.checkRate(rate.getAsDouble())) : signal;
        }
        double perSecond = TimeNames.unitsPerSecond(times.get().name()).orElseThrow();
        boolean single = signal.sweeps().size() == 1;
        Signal timed = stamped(source, single ? signal : times.get().asVector(), times.get(), perSecond);
        if (rate.isPresent() && Math.abs(timed.rate().orElse(0) / rate.getAsDouble() - 1) > 0.01) {
            source.progress()
                    .warn(String.format(
                            Locale.ROOT,
                            "%s states a rate of %.6g Hz, which is used. The times in %s disagree with it.",
                            source.path(),
                            rate.getAsDouble(),
                            times.get().path()));
            return signal.withRate(source.checkRate(rate.getAsDouble()));
        }
        if (single) {
            return timed;
        }
        source.require(
                timed.sweeps().size() == 1
                        && timed.totalSamples() == signal.sweeps().get(0).samples(),
                "has gaps in %s, the times of each sweep. Save each stretch on its own.",
                times.get().path());
        Signal repeated = new Signal(
                signal.channels(),
                Collections.nCopies(signal.sweeps().size(), timed.sweeps().get(0)),
                (sweep, first, count, channels, block) ->
                        signal.select(channels).read(sweep, first, count, block));
        return repeated.withRate(timed.requireRate());
    }

    /** Lays out a signal of one sweep by a vector of times. */
    static Signal stamped(Source source, Signal signal, Variable times, double unitsPerSecond) {
        RandomAccess<DoubleType> access = times.asVector().asImage(0).randomAccess();
        TimeGrid.Stamps stamps = new TimeGrid.Stamps(
                signal.totalSamples(),
                index -> access.setPositionAndGet(index, 0).get() / unitsPerSecond,
                index -> false,
                index -> source.path() + ", " + times.path() + ", element " + (index + 1));
        return TimeGrid.apply(signal, stamps, source.options().rate().isPresent(), source.progress());
    }

    private static boolean isTimes(Variable variable) {
        return variable.longAxes() == 1
                && TimeNames.unitsPerSecond(variable.name()).isPresent();
    }

    private static List<Variable> likely(List<Variable> arrays) {
        List<Variable> data = arrays.stream().filter(array -> !isTimes(array)).toList();
        return data.isEmpty() ? arrays : data;
    }

    /** The whole path, or else a run of whole names in it, in any letter case. */
    private static List<Variable> named(List<Variable> arrays, String wanted) {
        String bare = wanted.replaceAll("^/|/$", "");
        List<Variable> exact = arrays.stream()
                .filter(array -> array.path().equals(bare) || array.path().equals("/" + bare))
                .toList();
        Pattern part = Pattern.compile("(?i)(^|[/.])" + Pattern.quote(bare) + "($|[/.({])");
        return !exact.isEmpty()
                ? exact
                : likely(arrays.stream()
                        .filter(array -> part.matcher(array.path()).find())
                        .toList());
    }
}
