package markovj.io.signal.binary;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import markovj.data.Signal;
import markovj.io.time.TimeGrid;
import markovj.io.time.TimeNames;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.real.DoubleType;

/** Times a variable of a MAT or HDF5 file by a rate, or a vector of times, that stands beside it. */
final class VariableTimes {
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

    /** Times agree with a stated rate if theirs is within this share of it, as that of a rounded one is. */
    private static final double AGREEMENT = 0.01;

    private VariableTimes() {}

    /** The chosen variable, timed by a vector of times beside it, or else by a rate beside it or in an attribute. */
    static Signal read(Source source, List<Variable> all, Variable chosen, Optional<Double> attributeRate) {
        Signal signal = chosen.reader().apply(Axes.guess(source, chosen.path(), chosen.shape()));
        List<Variable> beside = all.stream()
                .filter(other ->
                        other.parent().equals(chosen.parent()) && !other.path().equals(chosen.path()))
                .toList();
        Optional<Double> rate = beside.stream()
                .filter(other -> other.longAxes() == 0 && RATE_NAMES.contains(other.name()))
                .map(other -> other.asVector().read(0)[0][0])
                .findFirst()
                .or(() -> attributeRate);
        return beside.stream()
                .filter(other -> other.isTimes()
                        && other.asVector().totalSamples()
                                == signal.sweeps().get(0).samples())
                .findFirst()
                .map(times -> byTimes(source, signal, times, rate))
                .or(() -> rate.map(source::checkRate).map(signal::withRate))
                .orElse(signal);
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

    /** A stated rate wins over times that disagree with it. */
    private static Signal byTimes(Source source, Signal signal, Variable times, Optional<Double> rate) {
        boolean single = signal.sweeps().size() == 1;
        double perSecond = TimeNames.unitsPerSecond(times.name()).orElseThrow();
        Signal timed = stamped(source, single ? signal : times.asVector(), times, perSecond);
        if (rate.isPresent() && Math.abs(timed.rate().orElse(0) / rate.get() - 1) > AGREEMENT) {
            source.progress()
                    .warn(String.format(
                            Locale.ROOT,
                            "%s states a rate of %.6g Hz, which is used. The times in %s disagree with it.",
                            source.path(),
                            rate.get(),
                            times.path()));
            return signal.withRate(source.checkRate(rate.get()));
        }
        if (single) {
            return timed;
        }
        source.require(
                timed.sweeps().size() == 1
                        && timed.totalSamples() == signal.sweeps().get(0).samples(),
                "has gaps in %s, the times of each sweep. Save each stretch on its own.",
                times.path());
        return withEverySweep(signal, timed.sweeps().get(0)).withRate(timed.requireRate());
    }

    private static Signal withEverySweep(Signal signal, Signal.Sweep each) {
        return new Signal(
                signal.channels(),
                Collections.nCopies(signal.sweeps().size(), each),
                (sweep, first, count, channels, block) ->
                        signal.select(channels).read(sweep, first, count, block));
    }
}
