package markovj.imagej.inputs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import markovj.host.Arguments;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Run;
import markovj.host.Setting;
import markovj.host.inputs.Origin;
import markovj.imagej.dialog.Form;

/** What is open in ImageJ as the inputs of one run. Closing this releases the windows that were taken. */
public final class OpenInputs implements AutoCloseable {
    private final CommandSpec command;
    private final List<Runnable> releases = new ArrayList<>();

    public OpenInputs(CommandSpec command) {
        this.command = command;
    }

    /** What to ask the user for, given the windows that are open now. */
    public Form form() {
        Map<String, String> implied = new HashMap<>();
        Map<String, List<String>> offered = new HashMap<>();
        List<Setting> asked = new ArrayList<>(command.settings());
        for (Input<?> input : command.inputs()) {
            WindowInput.of(input).ifPresent(windows -> {
                windows.implied(input).ifPresent(name -> implied.put(input.key(), name));
                offered.put(input.key(), windows.names());
                if (input.main() && !windows.offersMainChoice()) {
                    asked.remove(input);
                    asked.removeAll(input.type().fileOptions());
                }
            });
        }
        return new Form(command, asked, implied, offered);
    }

    /** Gives the run each input that names something open. The answer is the main input's title or path, if any. */
    public Optional<String> supply(Run run, Arguments arguments) {
        Map<Input<?>, String> titles = new HashMap<>();
        for (Input<?> input : command.inputs()) {
            arguments.source(input).ifPresent(name -> titles.put(input, supply(run, input, name)));
        }
        return command.mainInput().map(titles::get);
    }

    /** Gives the title of the window that the name leads to, or else the name, which the run then opens itself. */
    private String supply(Run run, Input<?> input, String name) {
        Optional<Taken> found = WindowInput.of(input).flatMap(windows -> windows.take(name));
        found.ifPresent(taken -> {
            releases.add(taken.release());
            run.supply(input, taken.value(), new Origin(name, taken.title(), taken.file()));
        });
        return found.map(Taken::title).orElse(name);
    }

    @Override
    public void close() {
        releases.forEach(Runnable::run);
    }
}
