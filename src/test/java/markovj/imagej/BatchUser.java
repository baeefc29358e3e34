package markovj.imagej;

import static markovj.imagej.Gui.awaitEnd;
import static markovj.imagej.Gui.batchOf;
import static markovj.imagej.Gui.choose;
import static markovj.imagej.Gui.closeAll;
import static markovj.imagej.Gui.dismissMessage;
import static markovj.imagej.Gui.escapeFrom;
import static markovj.imagej.Gui.field;
import static markovj.imagej.Gui.layoutOf;
import static markovj.imagej.Gui.lineIn;
import static markovj.imagej.Gui.nextDialog;
import static markovj.imagej.Gui.press;
import static markovj.imagej.Gui.refusalOf;
import static markovj.imagej.Gui.titles;

import ij.IJ;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/** Uses the Batch entry, for {@link BatchEntryIT}. Its argument is a folder that holds the folder "day 1" of movies. */
public final class BatchUser {
    private static final String ENTRY = "Batch...";
    private static final String COMMAND = "Correct Motion";

    private final Path home;
    private final String movies;
    private final Properties seen;

    private BatchUser(Path home, Properties seen) {
        this.home = home;
        this.movies = home.resolve("day 1").toString();
        this.seen = seen;
    }

    public static void main(String[] arguments) {
        Gui.session(List.of(Path.of(arguments[0])), home -> seen -> new BatchUser(home, seen).play());
    }

    private void play() throws Exception {
        cancelEachDialog();
        String line = recordARun();
        closeAll();
        IJ.runMacro(line.replace("asked", "replayed") + "print('second row', Table.getString('status', 1, 'batch')"
                + " + ', frames', Table.get('frames', 0, 'batch_summaries'));");
        seen.put("log", IJ.getLog());
        closeAll();
        escapeFrom(line.replace("asked", "stopped"));
        seen.put("windows after Esc", titles());
        String refused = line.replace("asked", "refused");
        seen.put("absent", refusalOf(refused.replace("day 1", "day 2")));
        seen.put("other kind", refusalOf(refused.replace("day 1", "my notes")));
        seen.put("no inputs", refusalOf(refused.replaceFirst("inputs=\\[[^]]*]", "")));
        seen.put("no such command", refusalOf(refused.replace("correct-motion", "correct-notion")));
        seen.put("out of range", refusalOf(refused.replace("max_shift=7", "max_shift=-7")));
        seen.put("windows after the refusals", titles());
    }

    private void cancelEachDialog() throws Exception {
        Recorder recorder = new Recorder();
        GenericDialog dialog = choose("MarkovJ", ENTRY);
        seen.put("first layout", layoutOf(dialog));
        press(dialog, "OK");
        seen.put("blank", dismissMessage());
        press(nextDialog(), "Cancel");
        awaitEnd(ENTRY);
        dialog = batchOf(COMMAND, movies + "/a-long-name-of-a-folder".repeat(12));
        seen.put("second layout", layoutOf(dialog));
        press(dialog, "Cancel");
        awaitEnd(ENTRY);
        seen.put("recorded after Cancel", lineIn(recorder));
        seen.put("windows after Cancel", titles());
    }

    private String recordARun() throws Exception {
        Recorder recorder = new Recorder();
        GenericDialog dialog = batchOf(COMMAND, movies);
        field(dialog, "Largest shift (pixels)").setText("7");
        press(dialog, "OK");
        seen.put("no folder", dismissMessage());
        dialog = nextDialog();
        field(dialog, "Save to folder").setText(home.resolve("asked").toString());
        press(dialog, "OK");
        awaitEnd(ENTRY);
        String line = lineIn(recorder);
        seen.put("recorded", line);
        seen.put("windows", titles());
        return line;
    }
}
