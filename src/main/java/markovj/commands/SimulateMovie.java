package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.data.Movie;
import markovj.motion.MovieSimulation;
import markovj.motion.MovieSimulation.Simulated;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes a movie to try Correct Motion on. */
@Plugin(
        type = Command.class,
        name = "simulate-movie",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Samples>Simulate Movie...",
        description = "Makes a two-photon movie of a running animal, with its true shifts.")
public final class SimulateMovie extends AnalysisCommand {

    @Parameter(label = "Width (pixels)", min = "16", max = "4096", description = "Pixels in a line")
    private int width = 256;

    @Parameter(label = "Height (pixels)", min = "16", max = "4096", description = "Lines in a frame")
    private int height = 256;

    @Parameter(label = "Frames", min = "2", description = "The movie's length")
    private int frames = 100;

    @Parameter(label = "Frame rate (Hz)", min = "0.1", max = "1000", description = "A slower scan is distorted more")
    private double frameRate = 8;

    @Parameter(label = "Photons per pixel", min = "0.001", max = "500", description = "The mean; 1 is dim, 10 bright")
    private double photons = 3;

    @Parameter(
            label = "Motion (pixels)",
            min = "0",
            max = "100",
            description = "The usual size of the shaking while the animal runs")
    private double amplitude = 3;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Movie", description = "The simulated movie")
    private Movie movie;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "True shifts", description = "In the form of Correct Motion's shifts")
    private Movie trueShifts;

    @Override
    public void run() {
        Simulated simulated = new MovieSimulation(width, height, frames, frameRate, photons, amplitude, seed()).run();
        movie = simulated.movie();
        trueShifts = simulated.shifts().toMovie();
        summarize("frames", frames);
        report(simulated.shifts().toFigure("Simulate Movie: the true shifts", movie, progress()));
    }
}
