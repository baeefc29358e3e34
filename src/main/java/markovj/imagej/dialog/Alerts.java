package markovj.imagej.dialog;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.util.regex.Pattern;
import markovj.host.Failures;

/** Tells ImageJ's user what went wrong, and stops the macro that is running. */
public final class Alerts {
    /** ImageJ's messages are as wide as their longest line. */
    private static final Pattern LINE = Pattern.compile("(?=.{81})(.{1,80}|\\S+) +");

    private Alerts() {}

    /** Runs a command. What the user can cure becomes one message; a bug is left to ImageJ, which shows its trace. */
    public static void guard(String title, Runnable command) {
        try {
            command.run();
        } catch (RuntimeException | OutOfMemoryError failure) {
            if (Failures.isCancellation(failure)) {
                endMacro();
                IJ.showStatus(title + " was cancelled");
                throw stop();
            }
            throw stop(title, Failures.explain(failure).orElseThrow(() -> asUnchecked(failure)));
        }
    }

    /** Shows the message, and gives the exception that ImageJ takes for the end of a command or macro. */
    public static RuntimeException stop(String title, String message) {
        IJ.error(title, wrapped(message));
        return stop();
    }

    /** Shows a message and carries on. */
    static void tell(String title, String message) {
        IJ.showMessage(title, wrapped(message));
    }

    static String wrapped(String text) {
        return IJ.getInstance() == null ? text : LINE.matcher(text).replaceAll("$1\n");
    }

    /** ImageJ would go on with the macro's next line. An abort with no message shows no dialog. */
    private static void endMacro() {
        Interpreter macro = Interpreter.getInstance();
        if (macro != null && Thread.currentThread().getName().startsWith("Run$_")) {
            macro.abort((String) null);
        }
    }

    private static RuntimeException stop() {
        Recorder.setCommand(null);
        Macro.abort();
        return new RuntimeException(Macro.MACRO_CANCELED);
    }

    private static RuntimeException asUnchecked(Throwable failure) {
        return failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
    }
}
