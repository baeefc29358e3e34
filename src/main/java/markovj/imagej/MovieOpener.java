package markovj.imagej;

import com.google.errorprone.annotations.Keep;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.PlugIn;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import markovj.commands.AnalysisCommand;
import markovj.data.Movie;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Run;
import markovj.host.Setting;
import markovj.imagej.dialog.Alerts;
import markovj.imagej.dialog.Form;
import markovj.imagej.dialog.Request;
import markovj.imagej.images.MovieImages;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The menu entry that opens any movie that MarkovJ reads as a virtual stack. */
public final class MovieOpener implements PlugIn {
    /** Gives the entry the options, the help and the checks that a movie has as any command's input. */
    @Plugin(
            type = Command.class,
            name = "open-movie",
            visible = false,
            menuPath = "Plugins>MarkovJ>Imaging>Open Movie...",
            description = "Opens a movie of any size as a virtual stack, which reads each frame when it is needed.")
    public static final class OpenMovie extends AnalysisCommand {
        @Parameter(label = "File or folder")
        private Movie movie;

        @Keep
        @Parameter(type = ItemIO.OUTPUT, label = "Virtual stack")
        private Movie opened;

        @Override
        public void run() {
            opened = movie;
        }
    }

    @Override
    public void run(String argument) {
        CommandSpec command = CommandSpec.of(OpenMovie.class);
        Alerts.guard(command.title(), () -> open(command));
    }

    /** The run stays open, since the stack reads from its files. Java closes them when the stack is collected. */
    private static void open(CommandSpec command) {
        Input<?> input = command.mainInput().orElseThrow();
        List<Setting> asked = new ArrayList<>(List.of(input));
        asked.addAll(command.readOptions());
        Request request = Request.of(new Form(command, asked, Map.of(), Map.of()));
        ImagePlus image;
        try (StatusBar progress = new StatusBar(command.title())) {
            Movie movie = (Movie) new Run(command, request.arguments(), progress)
                    .execute()
                    .get(0)
                    .value();
            Path path = Path.of(request.arguments().source(input).orElseThrow())
                    .toAbsolutePath()
                    .normalize();
            String title = WindowManager.makeUniqueName(Objects.toString(path.getFileName(), "movie"));
            image = MovieImages.virtual(movie, title, Optional.of(path));
        }
        request.record();
        Desk.show(List.of(Desk.Item.of(Desk.Pile.IMAGES, image)));
    }
}
