package markovj.alignment.syllables;

import java.util.Arrays;
import java.util.List;
import markovj.alignment.sound.Sonogram;
import markovj.data.InputException;
import markovj.data.LabelTrack.Label;
import markovj.data.Progress;
import markovj.data.Song;
import markovj.dsp.Cepstra;
import markovj.dsp.Quantiles;
import markovj.dsp.Spectrogram;

/** A song as a sequence of cepstra with their slopes. What is computed here is part of the saved model's format. */
final class Recording {
    private static final int COEFFICIENTS = 28;
    private static final int DELTAS = 16;
    private static final int DELTA_REACH = 3;

    /** Levels count from the background's, so that the gain does not matter. It is this quantile of the frames. */
    private static final double BACKGROUND_SHARE = 0.1;

    /** In a recording that is gated or digitally silent, the background is taken to be this far below the peak. */
    private static final double DEEPEST_BACKGROUND_DB = 80;

    /** Levels further below the background are only the troughs of its noise. */
    private static final double TROUGH_DB = 10;

    private final double stepSeconds;
    private final double[] loudness;
    private final double[][] features;

    Recording(Song song, Spectrogram grid, Progress progress) {
        InputException.require(!song.isImage(), "%s is an image, but segmenting needs the sound.", song.name());
        Sonogram sonogram = Sonogram.of(song, grid, progress);
        double deepest = sonogram.peak() - DEEPEST_BACKGROUND_DB;
        double background = Quantiles.of(Sonogram.loudness(sonogram.above(deepest)), BACKGROUND_SHARE);
        float[][] levels = sonogram.above(background - TROUGH_DB);
        for (float[] frame : levels) {
            for (int band = 0; band < frame.length; band++) {
                frame[band] -= (float) background;
            }
        }
        stepSeconds = grid.stepSeconds();
        loudness = excess(levels);
        features = Cepstra.withDeltas(Cepstra.of(levels, COEFFICIENTS), DELTAS, DELTA_REACH);
    }

    static int dimensions() {
        return COEFFICIENTS + DELTAS;
    }

    int frames() {
        return features.length;
    }

    /** Indexed {@code [frame][dimension]}, the cepstrum first. The caller must not change them. */
    double[][] features() {
        return features;
    }

    /** How many dB each frame stands above the background. The caller must not change them. */
    double[] loudness() {
        return loudness;
    }

    /** The frames whose centres lie in a label. */
    List<double[]> within(Label label) {
        return List.of(Arrays.copyOfRange(features, frameAt(label.onsetSeconds()), frameAt(label.offsetSeconds())));
    }

    /** The first frame at or after a time, or the number of frames. */
    int frameAt(double seconds) {
        return (int) Math.min(frames(), Math.ceil(seconds / stepSeconds));
    }

    /** The label of the frames from one to just before another, which reaches half way to their neighbours. */
    Label label(int from, int to, String text) {
        double perSecond = 1 / stepSeconds;
        return new Label(Math.max(0, from - 0.5) / perSecond, Math.min(frames() - 1, to - 0.5) / perSecond, text);
    }

    /** The root mean square over the bands, each against its own background, so that a soft whistle counts too. */
    private static double[] excess(float[][] levels) {
        double[] squares = new double[levels.length];
        double[] band = new double[levels.length];
        int bands = levels[0].length;
        for (int index = 0; index < bands; index++) {
            int own = index;
            Arrays.setAll(band, frame -> levels[frame][own]);
            double background = Quantiles.of(band, BACKGROUND_SHARE);
            Arrays.setAll(squares, frame -> squares[frame] + Math.pow(Math.max(0, band[frame] - background), 2));
        }
        return Arrays.stream(squares).map(sum -> Math.sqrt(sum / bands)).toArray();
    }
}
