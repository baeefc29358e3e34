package markovj.host.inputs;

import java.nio.file.Path;
import markovj.data.Songs;
import markovj.io.song.SongFiles;

/** One song, or a folder of them. */
final class SongsInput implements InputType<Songs> {
    @Override
    public Class<Songs> dataClass() {
        return Songs.class;
    }

    @Override
    public String sources() {
        return "a WAV or other sound, a spectrogram as a TIFF, or a folder of either";
    }

    @Override
    public boolean takesFolder() {
        return true;
    }

    @Override
    public Songs open(String text, Reading reading) {
        return SongFiles.open(Path.of(text), reading.progress());
    }
}
