package markovj.io.movie.header;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import markovj.data.Calibration;
import markovj.data.Progress;

/** The OME-XML of an OME-TIFF: the axes and scale of its first image, and which page holds what. */
final class OmeHeader {
    private final XMLStreamReader xml;
    private final List<Run> runs = new ArrayList<>();
    private String uuid = "";
    private String order = "";
    private int channels = 1;
    private int planes = 1;
    private int frames = 1;
    private int images;
    private boolean spansFiles;
    private Calibration calibration = Calibration.NONE;

    /** A TiffData element: pages from {@code page} on hold the images from (channel, plane, frame) on. */
    private record Run(int page, int count, int channel, int plane, int frame) {}

    private OmeHeader(XMLStreamReader xml) {
        this.xml = xml;
    }

    static Optional<Header> read(String description, Path path, Progress progress) {
        if (!description.stripLeading().startsWith("<") || !description.contains("OME")) {
            return Optional.empty();
        }
        // The JDK's own parser, whatever the host has installed, and with no access to anything but this text.
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            OmeHeader header = new OmeHeader(factory.createXMLStreamReader(new StringReader(description.strip())));
            header.parse(String.valueOf(path.getFileName()));
            if (header.images > 1) {
                progress.warn(path + " describes " + header.images + " images. The first is read.");
            }
            return header.images == 0 ? Optional.empty() : Optional.of(new Header(header.layout(), header.calibration));
        } catch (XMLStreamException e) {
            progress.warn("The OME-XML of " + path + " is damaged, so its pages are read as frames.");
            return Optional.empty();
        }
    }

    private void parse(String fileName) throws XMLStreamException {
        while (xml.hasNext()) {
            String element = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
            if (element.equals("OME")) {
                uuid = text("UUID", "");
            } else if (element.equals("Pixels") && ++images == 1) {
                readPixels();
            } else if (element.equals("TiffData") && images == 1) {
                int count = whole("PlaneCount", text("IFD", "").isEmpty() ? 0 : 1);
                runs.add(new Run(whole("IFD", 0), count, whole("FirstC", 0), whole("FirstZ", 0), whole("FirstT", 0)));
            } else if (element.equals("UUID") && images == 1 && !runs.isEmpty()) {
                // The name fails after a renaming, and the identifier where a writer leaves it out.
                boolean named = text("FileName", "").equals(fileName);
                if (!named && !uuid.isEmpty() && !xml.getElementText().strip().equals(uuid)) {
                    runs.remove(runs.size() - 1);
                    spansFiles = true;
                }
            }
        }
    }

    private void readPixels() {
        order = text("DimensionOrder", "XYCZT");
        if (!order.matches("XY(?!.*(.).*\\1)[CZT]{3}")) {
            throw new IllegalArgumentException("its OME dimension order is not one of the six that exist");
        }
        channels = whole("SizeC", 1);
        planes = whole("SizeZ", 1);
        frames = whole("SizeT", 1);
        double seconds = Units.number(text("TimeIncrement", "")) * Units.seconds(text("TimeIncrementUnit", "s"));
        calibration = Units.calibration(microns("X"), microns("Y"), microns("Z"), Units.MICRON, seconds);
    }

    private Layout layout() {
        Layout whole = Layout.ordered(order, channels, planes, frames);
        boolean listed = !runs.isEmpty() && runs.stream().allMatch(run -> run.count() == 1 && run.page() >= 0);
        Optional<Layout> own = listed && (spansFiles || runs.size() == whole.pages()) ? grid() : Optional.empty();
        if (own.isPresent()) {
            return own.get();
        }
        if (spansFiles) {
            boolean splitInTime = order.endsWith("CZT") && runs.size() > whole.pagesPerFrame();
            return splitInTime ? Layout.interleaved(channels, planes, 0) : Layout.PLAIN;
        }
        return whole;
    }

    /** The pages that are listed one by one, if they make whole frames of some of the channels and planes. */
    private Optional<Layout> grid() {
        int ownChannels = distinct(Run::channel);
        int ownPlanes = distinct(Run::plane);
        int ownFrames = distinct(Run::frame);
        if ((double) ownChannels * ownPlanes * ownFrames != runs.size()) {
            return Optional.empty();
        }
        int[] pages = runs.stream()
                .sorted(Comparator.comparingInt(Run::frame)
                        .thenComparingInt(Run::plane)
                        .thenComparingInt(Run::channel))
                .mapToInt(Run::page)
                .toArray();
        return Optional.of(new Layout(ownChannels, ownPlanes, ownFrames, page -> pages[page]));
    }

    private int distinct(ToIntFunction<Run> axis) {
        return (int) runs.stream().mapToInt(axis).distinct().count();
    }

    private double microns(String axis) {
        return Units.number(text("PhysicalSize" + axis, ""))
                * Units.microns(text("PhysicalSize" + axis + "Unit", "um"));
    }

    private int whole(String attribute, int absent) {
        double number = Units.number(text(attribute, ""));
        return Double.isNaN(number) ? absent : (int) number;
    }

    private String text(String attribute, String absent) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), absent);
    }
}
