package markovj.alignment.sound;

import markovj.data.ModelFields;
import markovj.dsp.Spectrogram;

/** The fields that every saved model of songs has: its grid. */
public final class ModelJson {
    private ModelJson() {}

    /** Begins a model that the named command made. */
    public static ModelFields of(String command, Spectrogram grid) {
        return ModelFields.of(command)
                .with("step_s", grid.stepSeconds())
                .with("window_s", grid.windowSeconds())
                .with("low_hz", grid.lowHz())
                .with("high_hz", grid.highHz())
                .with("bands", grid.bands());
    }

    public static Spectrogram grid(ModelFields fields) {
        return new Spectrogram(
                fields.get("step_s", Double.class),
                fields.get("window_s", Double.class),
                fields.get("low_hz", Double.class),
                fields.get("high_hz", Double.class),
                fields.get("bands", Integer.class));
    }
}
