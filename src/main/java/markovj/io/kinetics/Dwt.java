package markovj.io.kinetics;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.DwellList.Amplitude;
import markovj.io.table.TextFile;
import markovj.io.table.TextOptions;

/** QuB's DWT: text in segments, each a header line and then a class and a duration in milliseconds on each line. */
final class Dwt {
    private static final Pattern HEADER = Pattern.compile("(?i)segment:.*?(?:dwells:\\s*(\\d{1,9}).*)?");
    private static final Pattern DWELL =
            Pattern.compile("(\\d{1,4})[\\s;,]+(\\d{1,12}(?:[.,]\\d*)?(?:[eE][-+]?\\d{1,2})?)[\\s;,]*");
    private static final MathContext DIGITS = new MathContext(12);

    private Dwt() {}

    /** Each segment is a sweep, and class 0 is shut. */
    static DwellList read(Path path, TextOptions options, Progress progress) throws IOException {
        DwellList.Builder dwells = new DwellList.Builder();
        try (BufferedReader lines = new BufferedReader(TextFile.reader(path, options, progress))) {
            int due = 0;
            int number = 1;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
                String text = line.replace('\uFEFF', ' ').replace('\u00A0', ' ').strip();
                Matcher header = HEADER.matcher(text);
                Matcher dwell = DWELL.matcher(text);
                if (header.matches()) {
                    requireWhole(due, path, number);
                    due = header.group(1) == null ? 0 : Integer.parseInt(header.group(1));
                    dwells.endSweep();
                } else if (dwell.matches()) {
                    dwells.add(
                            Integer.parseInt(dwell.group(1)),
                            Double.parseDouble(dwell.group(2).replace(',', '.')) / 1000);
                    due--;
                } else {
                    InputException.require(
                            text.isEmpty(),
                            "%s, line %d is neither a segment's header nor a class with its milliseconds.",
                            path,
                            number);
                }
            }
            requireWhole(due, path, number);
        }
        return dwells.build();
    }

    /** The format has no gaps, so each stretch between them is a segment. */
    static void write(DwellList dwells, Path path) throws IOException {
        StringBuilder classes =
                new StringBuilder(" ClassCount: " + dwells.amplitudes().size());
        for (Amplitude amplitude : dwells.amplitudes()) {
            classes.append(' ').append(text(amplitude.mean())).append(' ').append(text(amplitude.deviation()));
        }
        String sampling = text(1000 * dwells.samplingSeconds());
        try (Writer out = Files.newBufferedWriter(path)) {
            double seconds = 0;
            for (int i = 0, segment = 1; i < dwells.size(); seconds += dwells.seconds(i), i++) {
                if (dwells.level(i) == DwellList.GAP) {
                    continue;
                }
                if (!dwells.follows(i)) {
                    int count = 1;
                    while (dwells.follows(i + count)) {
                        count++;
                    }
                    out.write("Segment: " + segment++ + " Dwells: " + count + " Sampling(ms): " + sampling
                            + " Start(ms): " + text(1000 * seconds) + classes + "\n");
                }
                out.write(dwells.level(i) + "\t" + text(1000 * dwells.seconds(i)) + "\n");
            }
        }
    }

    private static void requireWhole(int due, Path path, int line) {
        InputException.require(
                due <= 0, "%s is truncated: the segment before line %d lacks %d of its dwells.", path, line, due);
    }

    private static String text(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString()
                : "0";
    }
}
