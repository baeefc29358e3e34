package markovj.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import markovj.data.Figure;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Table;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.app.StatusService;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;

class CommandServiceTest {
    @Test
    void aScriptChainsCommandsAndGetsTheirOutputsAsObjects() throws Exception {
        try (Context context = new Context(CommandService.class, StatusService.class)) {
            CommandService commands = context.service(CommandService.class);

            Object movie = commands.run(SimulateMovie.class, true, "width", 48, "height", 40, "frames", 10, "seed", 5)
                    .get()
                    .getOutput("movie");
            CommandModule corrected = commands.run(CorrectMotion.class, true, "movie", movie, "maxShift", 6)
                    .get();

            assertThat(((Movie) corrected.getOutput("corrected")).shape()).isEqualTo(new MovieShape(48, 40, 10));
            assertThat(((Table) corrected.getOutput("summary")).rows()).isPositive();
            assertThat(corrected.getOutput("report")).isInstanceOf(Figure.class);
        }
    }

    @Test
    void sciJavasCancelStopsACommand() {
        SimulateMovie command = new SimulateMovie();

        command.cancel("Esc");

        assertThatThrownBy(command::run).isInstanceOf(CancellationException.class);
    }
}
