package markovj.motion;

import java.util.Locale;
import markovj.motion.MovieSimulation.Simulated;

/** Prints the manual's table of errors on simulated movies. */
public final class AccuracyTable {
    private AccuracyTable() {}

    public static void main(String[] arguments) {
        for (double rate : new double[] {2, 8, 30}) {
            StringBuilder row = new StringBuilder(String.format(Locale.ROOT, "| %.0f Hz |", rate));
            for (double photons : new double[] {0.2, 1, 10}) {
                Simulated truth = Scenes.inMemory(new MovieSimulation(256, 256, 200, rate, photons, 3, 1).run());
                MotionFit whole = Scenes.fit(truth.movie(), MotionOptions.DEFAULTS.withModel(MotionModel.WHOLE_FRAME));
                row.append(String.format(
                        Locale.ROOT,
                        " %.2f (%.2f) |",
                        Scenes.error(Scenes.fit(truth.movie()), truth),
                        Scenes.error(whole, truth)));
            }
            System.out.println(row);
        }
    }
}
