package markovj.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.Editor;
import java.awt.GraphicsEnvironment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.host.Result;
import markovj.host.Run;
import markovj.imagej.images.Appearance;
import markovj.imagej.images.MovieImages;
import markovj.imagej.inputs.OpenWindows;
import markovj.io.figure.FigureRenderer;
import markovj.io.movie.MovieFile;
import markovj.io.movie.MovieFiles;
import markovj.io.movie.MovieReadOptions;

/** The outputs of a run as windows. All are made before any is shown, so a run that is stopped shows none. */
final class ResultWindows {
    private final Run run;
    private final Progress progress;

    /** The main output's comes first. */
    private final List<Desk.Item> windows = new ArrayList<>();

    /** The outputs that have no window and were not saved. */
    private final List<String> unsaved = new ArrayList<>();

    private boolean readsInputs;

    ResultWindows(Run run, Progress progress) {
        this.run = run;
        this.progress = progress;
    }

    /** Runs the command. Windows are named after the subject, the title or path of the main input. */
    void compute(Optional<String> subject) {
        Optional<Appearance> appearance = subject.flatMap(OpenWindows::image).map(Appearance::new);
        List<Result<?>> results = run.execute();
        String prefix = freePrefix(subject.map(ResultWindows::stem).orElse(""), results);
        for (Result<?> result : results) {
            String title = prefix + result.output().name();
            if (result.value() instanceof Movie movie) {
                ImagePlus image = imageOf(movie, result.output().fileName(), title);
                appearance.filter(look -> windows.isEmpty()).ifPresent(look -> look.applyTo(image));
                windows.add(Desk.Item.of(Desk.Pile.IMAGES, image));
            } else if (result.value() instanceof Table table) {
                windows.add(TableWindow.prepare(table, title, progress));
            } else if (result.value() instanceof Signal signal) {
                windows.add(TableWindow.prepare(signal.toTable(), title, progress));
            } else if (result.value() instanceof Figure figure) {
                draw(figure, title).ifPresent(image -> windows.add(Desk.Item.of(Desk.Pile.FIGURES, image)));
            } else if (result.value() instanceof SavedModel model && !GraphicsEnvironment.isHeadless()) {
                windows.add(editorOf(model, prefix + result.output().fileName()));
            } else if (run.folder().isEmpty()) {
                unsaved.add(result.output().fileName());
            }
        }
    }

    /** A virtual stack reads from the run's files for as long as it lives. Java closes them when it is collected. */
    void closeUnlessNeeded() {
        if (!readsInputs) {
            run.close();
        }
    }

    void show() {
        Desk.show(windows);
        if (!unsaved.isEmpty()) {
            IJ.showStatus("Save to a folder to get " + String.join(", ", unsaved));
        }
    }

    /** What has been saved is read back, which is quicker than computing it again and needs no input. */
    private ImagePlus imageOf(Movie movie, String fileName, String title) {
        Optional<Path> saved = run.folder().map(folder -> folder.resolve(fileName));
        Optional<MovieFile> file = saved.map(path -> MovieFiles.open(path, MovieReadOptions.DEFAULTS, progress));
        Movie source = file.map(MovieFile::movie).orElse(movie);
        if (!MovieImages.fitsEasily(source)) {
            readsInputs |= file.isEmpty();
            return MovieImages.virtual(source, title, saved);
        }
        try {
            return run.readResult(() -> MovieImages.inMemory(source, title, progress));
        } finally {
            file.ifPresent(MovieFile::close);
        }
    }

    private static Desk.Item editorOf(SavedModel model, String title) {
        return new Desk.Item(Desk.Pile.TABLES, () -> {
            Editor editor = new Editor();
            editor.create(title, model.json());
            return Optional.of(editor);
        });
    }

    private Optional<ImagePlus> draw(Figure figure, String title) {
        try {
            return Optional.of(new ImagePlus(title, FigureRenderer.render(figure)));
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            progress.warn(title + " could not be drawn, but the other results are complete: " + noFonts);
            return Optional.empty();
        }
    }

    /** A title without its folders and its extension. */
    private static String stem(String name) {
        return name.replaceFirst("[/\\\\]+$", "")
                .replaceFirst("^.*[/\\\\]", "")
                .replaceFirst("(?i)(\\.ome)?\\.[a-z][a-z0-9]{1,3}$", "");
    }

    /** The stem, numbered as ImageJ numbers its titles if an earlier run's windows are still open. */
    private static String freePrefix(String stem, List<Result<?>> results) {
        return IntStream.iterate(0, number -> number + 1)
                .mapToObj(number -> number == 0 ? stem : (stem.isEmpty() ? "" : stem + "-") + number)
                .map(name -> name.isEmpty() ? "" : name + "_")
                .filter(prefix -> results.stream()
                        .map(result -> prefix + result.output().name())
                        .allMatch(title ->
                                WindowManager.getImage(title) == null && WindowManager.getWindow(title) == null))
                .findFirst()
                .orElseThrow();
    }
}
