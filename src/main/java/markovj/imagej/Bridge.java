package markovj.imagej;

import ij.plugin.PlugIn;
import markovj.host.Catalog;
import markovj.host.CommandSpec;
import markovj.host.Run;
import markovj.imagej.dialog.Alerts;
import markovj.imagej.dialog.Request;
import markovj.imagej.inputs.OpenInputs;

/** The plugin behind every command's menu entry. Its argument in {@code plugins.config} is the command's class. */
public final class Bridge implements PlugIn {
    @Override
    public void run(String className) {
        CommandSpec command = Catalog.ofClassName(className);
        Alerts.guard(command.title(), () -> run(command));
    }

    private static void run(CommandSpec command) {
        OpenInputs inputs = new OpenInputs(command);
        Request request = Request.of(inputs.form());
        ResultWindows results;
        try (inputs;
                StatusBar progress = new StatusBar(command.title())) {
            Run run = new Run(command, request.arguments(), progress);
            results = new ResultWindows(run, progress);
            try {
                results.compute(inputs.supply(run, request.arguments()));
            } finally {
                results.closeUnlessNeeded();
            }
        }
        request.record();
        results.show();
    }
}
