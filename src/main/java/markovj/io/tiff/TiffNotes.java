package markovj.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the first page of a TIFF says about the whole file.
 *
 * @param pixelWidth one over the resolution, or NaN
 * @param inCentimetres whether the resolution's unit is the centimetre; the inch is every writer's meaningless default
 * @param properties names and values in the fields where ImageJ keeps an image's properties
 */
public record TiffNotes(
        String description,
        String software,
        double pixelWidth,
        double pixelHeight,
        boolean inCentimetres,
        Map<String, String> properties) {
    private static final int NO_UNIT = 1;
    private static final int CENTIMETRE = 3;

    /** "IJIJ", with which ImageJ's metadata begins. Pairs of a kind and a number of blocks follow, then the blocks. */
    private static final int IMAGEJ_MARK = 0x494a494a;

    /** "prop", the kind whose blocks are names and values in turn, in UTF-16. */
    private static final int PROPERTIES = 0x70726f70;

    static TiffNotes of(Directory page) {
        return new TiffNotes(
                page.text(Tag.DESCRIPTION),
                page.text(Tag.SOFTWARE),
                page.reciprocal(Tag.X_RESOLUTION),
                page.reciprocal(Tag.Y_RESOLUTION),
                page.number(Tag.RESOLUTION_UNIT, NO_UNIT) == CENTIMETRE,
                propertiesOf(blocksOf(page)));
    }

    /** Little-endian, which other programs map fastest, unless ImageJ would garble a property: it does past U+00FF. */
    ByteOrder order() {
        boolean latin = String.join("", texts()).chars().allMatch(letter -> letter <= 0xff);
        return latin ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    void addTo(DirectoryBuilder page) {
        page.text(Tag.DESCRIPTION, description)
                .text(Tag.SOFTWARE, software)
                .reciprocal(Tag.X_RESOLUTION, pixelWidth)
                .reciprocal(Tag.Y_RESOLUTION, pixelHeight)
                .shortValue(Tag.RESOLUTION_UNIT, inCentimetres ? CENTIMETRE : NO_UNIT);
        List<String> texts = texts();
        if (texts.isEmpty()) {
            return;
        }
        int headBytes = 3 * Integer.BYTES;
        long[] lengths = new long[1 + texts.size()];
        lengths[0] = headBytes;
        for (int i = 0; i < texts.size(); i++) {
            lengths[1 + i] = 2L * texts.get(i).length();
        }
        String all = String.join("", texts);
        byte[] metadata = new byte[headBytes + 2 * all.length()];
        ByteBuffer buffer = ByteBuffer.wrap(metadata).order(order());
        buffer.putInt(IMAGEJ_MARK).putInt(PROPERTIES).putInt(texts.size());
        buffer.asCharBuffer().put(all);
        page.longs(Tag.IMAGEJ_BYTE_COUNTS, lengths).bytes(Tag.IMAGEJ_METADATA, metadata);
    }

    private List<String> texts() {
        List<String> texts = new ArrayList<>();
        new TreeMap<>(properties).forEach((name, value) -> texts.addAll(List.of(name, value)));
        return texts;
    }

    private static List<ByteBuffer> blocksOf(Directory page) {
        ByteBuffer metadata = page.bytes(Tag.IMAGEJ_METADATA);
        List<ByteBuffer> blocks = new ArrayList<>();
        int at = 0;
        for (long length : page.numbers(Tag.IMAGEJ_BYTE_COUNTS)) {
            if (length < 0 || length > metadata.limit() - at) {
                break;
            }
            blocks.add(metadata.slice(at, (int) length).order(metadata.order()));
            at += (int) length;
        }
        return blocks;
    }

    private static Map<String, String> propertiesOf(List<ByteBuffer> blocks) {
        Map<String, String> properties = new TreeMap<>();
        if (blocks.isEmpty() || blocks.get(0).limit() < 4 || blocks.get(0).getInt() != IMAGEJ_MARK) {
            return properties;
        }
        ByteBuffer head = blocks.get(0);
        int block = 1;
        while (head.remaining() >= 2 * Integer.BYTES) {
            int kind = head.getInt();
            int end = (int) Math.min(blocks.size(), block + Integer.toUnsignedLong(head.getInt()));
            for (; kind == PROPERTIES && block + 1 < end; block += 2) {
                properties.put(
                        blocks.get(block).asCharBuffer().toString(),
                        blocks.get(block + 1).asCharBuffer().toString());
            }
            block = end;
        }
        return properties;
    }
}
