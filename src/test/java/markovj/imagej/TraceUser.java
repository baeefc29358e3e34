package markovj.imagej;

import static markovj.imagej.ScriptedUser.awaitEnd;
import static markovj.imagej.ScriptedUser.choose;
import static markovj.imagej.ScriptedUser.field;
import static markovj.imagej.ScriptedUser.press;

import ij.IJ;
import ij.ImageJ;
import ij.gui.GenericDialog;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Imports the ROIs of {@code scan.tif} through the dialog, as {@link ScriptedUser} corrects it, and saves the line. */
public final class TraceUser {
    private TraceUser() {}

    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        try {
            ImageJ.main(new String[] {"-port0"});
            IJ.runMacro("open(getArgument()); makeOval(5, 5, 20, 14); roiManager('add');", folder + "/scan.tif");
            Recorder recorder = new Recorder();
            GenericDialog dialog = choose("MarkovJ", "Traces", "Import Signal...");
            field(dialog, "Sampling rate (Hz)").setText("8");
            press(dialog, "OK");
            awaitEnd("Import Signal...");
            String line = recorder.getText().replaceAll("(?m)^select.*\\R", "").strip();
            Files.writeString(folder.resolve("recorded.ijm"), line);
            recorder.close();
            ResultsTable.getResultsTable("scan_signal").saveAs(folder + "/from dialog.csv");
            IJ.runMacro("selectImage('scan.tif');" + line);
            ResultsTable.getResultsTable("scan-1_signal").saveAs(folder + "/replayed.csv");
        } catch (Exception | AssertionError failure) {
            failure.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }
}
