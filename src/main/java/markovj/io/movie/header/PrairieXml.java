package markovj.io.movie.header;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import markovj.data.Calibration;
import markovj.io.raw.SharedFile;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The XML file that Prairie View saves beside the TIFFs of a series. It has a Sequence for each cycle and a Frame for
 * each scan. In a series of volumes a cycle is a volume; in any other, cycles follow each other in time.
 */
public final class PrairieXml {
    /** It grows with the recording, and all that is needed stands at its start. */
    private static final int HEAD_BYTES = 4 << 20;

    private static final String VOLUME = "type=\"TSeries ZSeries Element\"";
    private static final Pattern FRAME_TIME = Pattern.compile("<Frame [^<>]*?absoluteTime=\"([^\"]*)\"");

    private final String xml;

    private PrairieXml(String xml) {
        this.xml = xml;
    }

    /** The file of a series whose first TIFF has the given name. */
    public static Optional<PrairieXml> find(Path folder, List<String> names, String firstTiff) {
        int cycle = firstTiff.lastIndexOf("_Cycle");
        if (cycle < 0 || !names.contains(firstTiff.substring(0, cycle) + ".xml")) {
            return Optional.empty();
        }
        try (SharedFile file = new SharedFile(folder.resolve(firstTiff.substring(0, cycle) + ".xml"))) {
            int length = (int) Math.min(HEAD_BYTES, file.size());
            return Optional.of(new PrairieXml(StandardCharsets.UTF_8
                    .decode(file.read(0, length, ByteOrder.BIG_ENDIAN))
                    .toString()));
        }
    }

    public Header header() {
        int start = xml.indexOf(VOLUME);
        int end = xml.indexOf("</Sequence>", start);
        String volume = start < 0 || end < 0 ? "" : xml.substring(start, end);
        int planes = Math.max(
                1, (int) Pattern.compile("<Frame ").matcher(volume).results().count());
        // With bidirectionalZ the objective scans every other volume on its way back.
        boolean backAndForth = volume.contains("bidirectionalZ=\"True\"");
        Layout layout = new Layout(1, planes, 0, page -> {
            int plane = page % planes;
            return (long) page - plane + (backAndForth && page / planes % 2 == 1 ? planes - 1 - plane : plane);
        });
        Calibration scale = Units.calibration(microns("X"), microns("Y"), microns("Z"), Units.MICRON, interval(planes));
        return new Header(layout, scale);
    }

    /** The median, since cycles may have pauses between them. */
    private double interval(int planes) {
        double[] times = FRAME_TIME
                .matcher(xml)
                .results()
                .mapToDouble(time -> Units.number(time.group(1)))
                .toArray();
        double[] steps = new double[Math.max(0, times.length - planes)];
        Arrays.setAll(steps, i -> times[i + planes] - times[i]);
        return new Median().evaluate(steps);
    }

    /** Since version 5 the axes are indexed values of one key; before, each had a key. */
    private double microns(String axis) {
        Matcher value = Pattern.compile("key=\"micronsPerPixel(?:_" + axis + "Axis\"|\">(?s:.{0,400}?)index=\"" + axis
                        + "Axis\")[^<>]*?value=\"([^\"]*)\"")
                .matcher(xml);
        return value.find() ? Units.number(value.group(1)) : Double.NaN;
    }
}
