package markovj.data;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A named sound, or an image of its spectrogram, with any labels that belong to it. It is immutable, and is opened only
 * while it is read, so a folder of thousands costs neither memory nor open files.
 */
public final class Song {
    private final String name;
    private final boolean image;
    private final Source source;
    private final Supplier<Optional<LabelTrack>> labels;

    /** Where a song's samples are. Several threads may read from it at once. */
    public interface Source {
        /** The reader's result. The signal is valid only until the reader returns. */
        <T> T read(Function<Signal, T> reader);
    }

    private Song(String name, boolean image, Source source, Supplier<Optional<LabelTrack>> labels) {
        this.name = name;
        this.image = image;
        this.source = source;
        this.labels = labels;
    }

    /** A sound of one sweep, whose rate is known. */
    public static Song of(String name, Signal sound) {
        return opening(name, holding(sound));
    }

    /** A sound that is opened each time it is read. */
    public static Song opening(String name, Source sound) {
        return new Song(name, false, sound, Optional::empty);
    }

    /**
     * A spectrogram, with time to the right and frequency upwards. A pixel width in s or ms gives the time of a column.
     */
    public static Song ofImage(String name, Movie spectrogram) {
        MovieShape shape = spectrogram.shape();
        InputException.require(
                shape.pages() == 1, "%s has %d pages, but a spectrogram is one grey image.", name, shape.pages());
        float[] pixels = spectrogram.read(0);
        double[][] bands = IntStream.range(0, shape.height())
                .map(band -> (shape.height() - 1 - band) * shape.width())
                .mapToObj(line -> IntStream.range(line, line + shape.width())
                        .mapToDouble(pixel -> pixels[pixel])
                        .toArray())
                .toArray(double[][]::new);
        Calibration scale = spectrogram.calibration();
        Signal columns = switch (scale.unit()) {
            case "s", "sec", "second", "seconds" -> Signal.of(bands).withRate(1 / scale.pixelWidth());
            case "ms", "msec" -> Signal.of(bands).withRate(1000 / scale.pixelWidth());
            default -> Signal.of(bands);
        };
        return new Song(name, true, holding(columns), Optional::empty);
    }

    /** Sets where the labels come from, which are fetched only if a method asks for them. */
    public Song withLabels(Supplier<Optional<LabelTrack>> newLabels) {
        return new Song(name, image, source, newLabels);
    }

    public String name() {
        return name;
    }

    /** Whether the signal has a sample for each column of a spectrogram and a channel for each line, lowest first. */
    public boolean isImage() {
        return image;
    }

    /** As {@link Source#read}. */
    public <T> T read(Function<Signal, T> reader) {
        return source.read(reader);
    }

    public Optional<LabelTrack> labels() {
        return labels.get();
    }

    private static Source holding(Signal signal) {
        return new Source() {
            @Override
            public <T> T read(Function<Signal, T> reader) {
                return reader.apply(signal);
            }
        };
    }
}
