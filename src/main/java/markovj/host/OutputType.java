package markovj.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import markovj.data.Figure;
import markovj.data.LabelTrack;
import markovj.data.LabelTracks;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.Song;
import markovj.data.SortedSpikes;
import markovj.data.Table;
import markovj.data.kinetics.DwellList;
import markovj.io.figure.FigureRenderer;
import markovj.io.kinetics.DwellFiles;
import markovj.io.movie.MovieFiles;
import markovj.io.output.CsvWriter;
import markovj.io.song.LabelFiles;
import markovj.io.song.WavWriter;
import markovj.io.spikes.PhyWriter;

/** How one type of result is saved. A new type is an entry in {@link #ALL}; a folder has the extension "/". */
public record OutputType<T>(Class<T> dataClass, String extension, Saver<T> saver) {
    private static final List<OutputType<?>> ALL = List.of(
            new OutputType<>(Movie.class, ".tif", MovieFiles::write),
            new OutputType<>(Table.class, ".csv", CsvWriter::write),
            new OutputType<>(
                    SavedModel.class, ".json", (model, file, progress) -> Files.writeString(file, model.json())),
            new OutputType<>(DwellList.class, ".dwt", DwellFiles::writeDwt),
            new OutputType<>(Song.class, ".wav", WavWriter::write),
            new OutputType<>(Signal.class, ".wav", WavWriter::writeFloats),
            new OutputType<>(SortedSpikes.class, "/", PhyWriter::write),
            new OutputType<>(LabelTrack.class, ".txt", LabelFiles::write),
            new OutputType<>(LabelTracks.class, ".zip", LabelFiles::writeAll),
            new OutputType<>(Figure.class, ".png", OutputType::saveFigure));

    /** Writes a value to a new file. */
    public interface Saver<T> {
        void save(T value, Path file, Progress progress) throws IOException;
    }

    static OutputType<?> of(Class<?> dataClass) {
        return ALL.stream()
                .filter(type -> type.dataClass() == dataClass)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(dataClass.getName() + " cannot be an output"));
    }

    /** A server may lack fonts or Java's graphics. That costs the picture, but must not cost the results. */
    private static void saveFigure(Figure figure, Path file, Progress progress) throws IOException {
        progress.begin("Drawing " + file.getFileName(), 1);
        try {
            Files.write(file, FigureRenderer.toPng(figure));
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (RuntimeException | Error failure) {
            progress.warn(file.getFileName() + " could not be drawn, but the other results are complete. Drawing needs"
                    + " a full Java runtime and a font (on Debian: fontconfig, fonts-dejavu-core). The cause: "
                    + Failures.rootCause(failure));
        }
    }
}
