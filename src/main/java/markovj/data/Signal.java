package markovj.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;

/**
 * Immutable, evenly sampled channels, recorded together in one or more sweeps. Samples are produced when they are asked
 * for, so a method cannot tell memory from a file or from a computed view. NaN is a missing sample. Sweeps, channels
 * and samples count from 0.
 */
public final class Signal {
    /** The longest sweep that can be copied into one array. Longer ones are read in blocks. */
    private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

    private final List<Channel> channels;
    private final List<Sweep> sweeps;
    private final Samples samples;
    private final OptionalDouble rate;

    /**
     * What a channel measures.
     *
     * @param unit empty if unknown
     * @param categories empty for a measured quantity. Otherwise each sample is an index into this list, or NaN.
     */
    public record Channel(String name, String unit, List<String> categories) {
        public Channel {
            categories = List.copyOf(categories);
        }

        /** A measured quantity. */
        public Channel(String name, String unit) {
            this(name, unit, List.of());
        }

        public boolean isCategorical() {
            return !categories.isEmpty();
        }

        /** The name, with the unit in brackets if there is one. */
        public String label() {
            return unit.isEmpty() ? name : name + " (" + unit + ")";
        }
    }

    /**
     * One unbroken stretch of a recording.
     *
     * @param startSeconds the time of its first sample
     */
    public record Sweep(long samples, double startSeconds) {
        public Sweep {
            InputException.require(samples > 0, "A sweep has no samples.");
            InputException.require(Double.isFinite(startSeconds), "A sweep cannot start at %s s.", startSeconds);
        }
    }

    /** The source of a signal's values. Several threads may read from it at once. */
    public interface Samples {
        /** Fills the first {@code count} places of {@code block[i]} with {@code channels[i]} from a sample onwards. */
        void read(int sweep, long first, int count, int[] channels, double[][] block);

        /** Where these channels of the first sweep lie, if another program could read them in place. */
        default Optional<Storage> storage(int[] channels) {
            return Optional.empty();
        }
    }

    /**
     * Samples that lie in a file as plain little-endian numbers, frame after frame. They may be in another unit than
     * the signal's.
     *
     * @param file its absolute path
     * @param offset the bytes before the first frame
     * @param type of the numbers as NumPy names it, such as {@code int16}
     * @param frame the numbers in a frame
     * @param places of the signal's channels within a frame
     */
    public record Storage(String file, long offset, String type, int frame, List<Integer> places) {
        public Storage {
            places = List.copyOf(places);
        }
    }

    /** Some channels of a source. */
    private record Picked(Samples all, List<Integer> kept) implements Samples {
        @Override
        public void read(int sweep, long first, int count, int[] channels, double[][] block) {
            all.read(sweep, first, count, Arrays.stream(channels).map(kept::get).toArray(), block);
        }

        @Override
        public Optional<Storage> storage(int[] channels) {
            return all.storage(Arrays.stream(channels).map(kept::get).toArray());
        }
    }

    /** A signal whose rate is unknown. */
    public Signal(List<Channel> channels, List<Sweep> sweeps, Samples samples) {
        this(channels, sweeps, samples, OptionalDouble.empty());
    }

    private Signal(List<Channel> channels, List<Sweep> sweeps, Samples samples, OptionalDouble rate) {
        InputException.require(!channels.isEmpty(), "The signal has no channels.");
        InputException.require(!sweeps.isEmpty(), "The signal has no samples.");
        this.channels = List.copyOf(channels);
        this.sweeps = List.copyOf(sweeps);
        this.samples = samples;
        this.rate = rate;
    }

    /** A view of one sweep, an array for each channel, which the caller must not change afterwards. */
    public static Signal of(double[]... channels) {
        return of(ChannelNames.numbered(channels.length), List.<double[][]>of(channels));
    }

    /** A view of sweeps, each indexed {@code [channel][sample]}, which the caller must not change afterwards. */
    public static Signal of(List<Channel> channels, List<double[][]> sweeps) {
        InputException.require(!channels.isEmpty(), "The signal has no channels.");
        List<double[][]> kept = List.copyOf(sweeps);
        List<Sweep> extents = new ArrayList<>();
        for (double[][] sweep : kept) {
            if (sweep.length != channels.size()
                    || Arrays.stream(sweep).anyMatch(row -> row.length != sweep[0].length)) {
                throw new IllegalArgumentException("Each sweep needs " + channels.size() + " arrays of one length");
            }
            extents.add(new Sweep(sweep[0].length, 0));
        }
        return new Signal(channels, extents, (sweep, first, count, wanted, block) -> {
            for (int i = 0; i < wanted.length; i++) {
                System.arraycopy(kept.get(sweep)[wanted[i]], (int) first, block[i], 0, count);
            }
        });
    }

    /** A view of an image whose axes are (sample), (sample, channel) or (sample, channel, sweep). */
    public static Signal of(RandomAccessibleInterval<? extends RealType<?>> image) {
        return SignalImages.toSignal(image);
    }

    /** A read-only view of a sweep with the axes (sample, channel), which loads a block when it is visited. */
    public RandomAccessibleInterval<DoubleType> asImage(int sweep) {
        return SignalImages.toImage(this, sweep);
    }

    /**
     * A view with a row for each sample: {@code sweep} counted from 1, {@code time_s} (NaN if the rate is unknown), and
     * a column for each channel under its {@link Channel#label}.
     */
    public Table toTable() {
        return new SignalTable(this).table();
    }

    public List<Channel> channels() {
        return channels;
    }

    public List<Sweep> sweeps() {
        return sweeps;
    }

    /** The samples of one channel, over all sweeps. */
    public long totalSamples() {
        return sweeps.stream().mapToLong(Sweep::samples).sum();
    }

    /** Samples per second, if known. */
    public OptionalDouble rate() {
        return rate;
    }

    /** Samples per second, for a method that cannot do without. */
    public double requireRate() {
        return rate.orElseThrow(() -> new InputException(
                "The sampling rate is unknown: the input has no time column and states no rate. Set the option rate."));
    }

    /** Where the samples lie, if they are one sweep that another program could read in place. */
    public Optional<Storage> storage() {
        return sweeps.size() == 1
                ? samples.storage(IntStream.range(0, channels.size()).toArray())
                : Optional.empty();
    }

    /** The time of a sample. The rate must be known. */
    public double seconds(int sweep, long sample) {
        double start = sweeps.get(sweep).startSeconds();
        double perSecond = requireRate();
        double before = Math.rint(start * perSecond);
        // One division gives 1.00005 where a sum would give 1.0000499999999999.
        return before / perSecond == start
                ? (before + (double) sample) / perSecond
                : start + (double) sample / perSecond;
    }

    /** Fills the first {@code count} places of each channel's array with its samples from {@code first} onwards. */
    public void read(int sweep, long first, int count, double[][] block) {
        Objects.checkFromIndexSize(first, count, sweeps.get(sweep).samples());
        if (block.length != channels.size() || Arrays.stream(block).anyMatch(row -> row.length < count)) {
            throw new IllegalArgumentException("The block needs " + channels.size() + " arrays of " + count);
        }
        samples.read(sweep, first, count, IntStream.range(0, block.length).toArray(), block);
    }

    /** A whole sweep in new arrays, indexed {@code [channel][sample]}. */
    public double[][] read(int sweep) {
        long length = sweeps.get(sweep).samples();
        InputException.require(
                length <= MAX_ARRAY, "A sweep of %d samples is above this method's limit of %d.", length, MAX_ARRAY);
        double[][] block = new double[channels.size()][(int) length];
        read(sweep, 0, (int) length, block);
        return block;
    }

    /**
     * The index of the channel that a user means by a name, with or without its unit and in any letter case, or by a
     * number counted from 1.
     */
    public int indexOf(String nameOrNumber) {
        return ChannelNames.find(channels, nameOrNumber);
    }

    /** The channels of a list such as {@code Vm, 3, 5-8}, in its order; see {@link #indexOf}. */
    public Signal select(String list) {
        return select(ChannelNames.findAll(channels, list));
    }

    /** The channels of these indices, in this order. */
    public Signal select(int... indices) {
        int[] kept = indices.clone();
        Samples picked = new Picked(samples, Arrays.stream(kept).boxed().toList());
        return new Signal(Arrays.stream(kept).mapToObj(channels::get).toList(), sweeps, picked, rate);
    }

    /** The same samples, described otherwise. */
    public Signal withChannels(List<Channel> described) {
        if (described.size() != channels.size()) {
            throw new IllegalArgumentException("The signal has " + channels.size() + " channels");
        }
        return new Signal(described, sweeps, samples, rate);
    }

    public Signal withRate(double samplesPerSecond) {
        InputException.require(
                samplesPerSecond > 0 && Double.isFinite(samplesPerSecond),
                "The sampling rate must be positive and finite, not %s.",
                samplesPerSecond);
        return new Signal(channels, sweeps, samples, OptionalDouble.of(samplesPerSecond));
    }
}
