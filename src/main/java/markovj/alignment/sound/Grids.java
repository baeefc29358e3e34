package markovj.alignment.sound;

import java.util.List;
import java.util.OptionalDouble;
import markovj.data.ModelFields;
import markovj.data.Signal;
import markovj.data.Song;
import markovj.dsp.Spectrogram;

/** Chooses the times and frequencies of spectrograms, and keeps that choice in saved models. */
public final class Grids {
    /** Finch song has little power above this, and cage noise has much below three hundredths of it. */
    private static final double HIGH_HZ = 10_000;

    private static final double LOW_SHARE = 0.03;

    /** Clear of a recorder's anti-aliasing filter. */
    private static final double USABLE_SHARE_OF_RATE = 0.46;

    /** 150 Hz apart, which resolves the harmonics of a zebra finch. */
    private static final int BANDS = 64;

    /** Hann windows of this many steps overlap by more than half, so no sound falls between two. */
    private static final double WINDOW_STEPS = 2.4;

    private Grids() {}

    /** A grid that all the sounds can fill. */
    public static Spectrogram suiting(List<Song> songs, double stepSeconds, OptionalDouble highHz) {
        double usable = songs.stream()
                .filter(song -> !song.isImage())
                .mapToDouble(song -> USABLE_SHARE_OF_RATE * song.read(Signal::requireRate))
                .min()
                .orElse(HIGH_HZ);
        double high = highHz.orElse(Math.min(HIGH_HZ, usable));
        return new Spectrogram(stepSeconds, WINDOW_STEPS * stepSeconds, LOW_SHARE * high, high, BANDS);
    }

    /** Adds the grid to the fields of a model. */
    public static ModelFields write(Spectrogram grid, ModelFields fields) {
        return fields.with("step_s", grid.stepSeconds())
                .with("window_s", grid.windowSeconds())
                .with("low_hz", grid.lowHz())
                .with("high_hz", grid.highHz())
                .with("bands", grid.bands());
    }

    public static Spectrogram read(ModelFields fields) {
        return new Spectrogram(
                fields.get("step_s", Double.class),
                fields.get("window_s", Double.class),
                fields.get("low_hz", Double.class),
                fields.get("high_hz", Double.class),
                fields.get("bands", Integer.class));
    }
}
