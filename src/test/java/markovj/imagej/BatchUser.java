package markovj.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.TextField;
import java.awt.event.KeyEvent;
import java.nio.file.Files;
import java.nio.file.Path;

/** As {@link ScriptedUser}, for the Batch entry. Its arguments are a folder of movies and one for what it makes. */
public final class BatchUser {
    private BatchUser() {}

    public static void main(String[] arguments) {
        Path home = Path.of(arguments[1]);
        try {
            ImageJ.main(new String[] {"-port0"});
            String line = record(arguments[0], home.resolve("asked"));
            Files.writeString(home.resolve("recorded.ijm"), line);
            IJ.runMacro(line.replace("asked", "replayed") + "print('second row', Table.getString('status', 1, 'batch')"
                    + " + ', frames', Table.get('frames', 0, 'batch_summaries'));");
            Thread macro = ScriptedUser.start(line.replace("asked", "stopped") + "print('carried on');");
            while (macro.isAlive()) {
                IJ.setKeyDown(KeyEvent.VK_ESCAPE);
                macro.join(1);
            }
            Files.writeString(home.resolve("log.txt"), IJ.getLog());
        } catch (Exception | AssertionError failure) {
            failure.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }

    private static String record(String movies, Path out) throws Exception {
        Recorder recorder = new Recorder();
        GenericDialog dialog = ScriptedUser.choose("MarkovJ", "Batch...");
        ((TextField) dialog.getStringFields().firstElement()).setText(movies);
        ScriptedUser.press(dialog, "OK");
        dialog = nextDialog();
        ScriptedUser.field(dialog, "Largest shift (pixels)").setText("7");
        ScriptedUser.press(dialog, "OK");
        // The folder for the results is missing.
        ScriptedUser.await(() -> ScriptedUser.window("MessageDialog")).dispose();
        dialog = nextDialog();
        ((TextField) dialog.getStringFields().lastElement()).setText(out.toString());
        ScriptedUser.press(dialog, "OK");
        ScriptedUser.awaitEnd("Batch...");
        String line = recorder.getText().strip();
        recorder.close();
        return line;
    }

    private static GenericDialog nextDialog() throws InterruptedException {
        return (GenericDialog) ScriptedUser.await(() -> ScriptedUser.window("GenericDialog"));
    }
}
