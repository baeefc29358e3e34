package markovj.alignment;

import java.util.List;
import java.util.OptionalDouble;
import markovj.alignment.sound.Grids;
import markovj.data.InputException;
import markovj.data.Song;
import markovj.dsp.Spectrogram;

/**
 * How sounds are cut into spectra. Images are taken as they are.
 *
 * @param stepSeconds from one frame to the next
 * @param maxFrequencyHz empty for 10 kHz, or less if a sound's sampling rate requires it
 */
public record Framing(double stepSeconds, OptionalDouble maxFrequencyHz) {
    /** Suits the song of finches. */
    public static final Framing DEFAULT = new Framing(0.005, OptionalDouble.empty());

    public Framing {
        InputException.require(
                stepSeconds > 0 && maxFrequencyHz.orElse(1) > 0, "The step and the frequency must be above 0.");
    }

    Spectrogram gridFor(List<Song> songs) {
        return Grids.suiting(songs, stepSeconds, maxFrequencyHz);
    }
}
