package markovj.imagej.dialog;

import ij.Macro;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.Map;
import java.util.Optional;

/** A menu entry and ImageJ's macros: the options with which one calls it, and the line that the recorder gets. */
final class MacroCall {
    private MacroCall() {}

    /** Empty if the user is to be asked. Without a screen nobody can be, so no options mean the defaults. */
    static Optional<String> options() {
        return Optional.ofNullable(Macro.getOptions())
                .or(() -> GraphicsEnvironment.isHeadless() ? Optional.of("") : Optional.empty());
    }

    /** Whether the recorder awaits a line for the entry that has just been chosen. Ask before any dialog opens. */
    static boolean isBeingRecorded() {
        return Recorder.record && Recorder.getCommand() != null;
    }

    /** Writes the line at once, unless the recorder has been closed since. */
    static void record(String menuLabel, Map<String, String> texts) {
        if (Recorder.record) {
            // Whatever the user did during the run has taken the recorder's place for this command.
            Recorder.setCommand(menuLabel);
            MacroOptions.record(texts);
            Recorder.saveCommand();
        }
    }
}
