package markovj.motion.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** One scanned frame of the tracked channels. It is a buffer that {@link Scan#read} fills, and one thread owns it. */
public final class Frame {
    private final float[][][] photons;
    private final float[][] seen;
    private final Field field;
    private final float[][] region;
    private final float[] nothing;
    private final List<Bins> bins = new ArrayList<>();
    private int lostLines;
    private boolean dark;

    Frame(int channels, Field field) {
        this.field = field;
        region = field.weights();
        photons = new float[channels][region.length][region[0].length];
        seen = region.clone();
        nothing = new float[region[0].length];
    }

    public int width() {
        return nothing.length;
    }

    public int height() {
        return seen.length;
    }

    public int channels() {
        return photons.length;
    }

    /** A channel's pixels, indexed {@code [line][x]}; zero where they are not seen. */
    public float[][] photons(int channel) {
        return photons[channel];
    }

    /** 1 for each pixel that shows the tracked tissue and 0 for each other. Lines that are alike may share an array. */
    public float[][] seen() {
        return seen;
    }

    /** Whether the whole frame was taken without light, or is blank. */
    public boolean isDark() {
        return dark;
    }

    /** The number of lines that were saturated, flooded with light, blank or not numbers. */
    public int lostLines() {
        return lostLines;
    }

    /** Whether most of the frame shows tissue. */
    public boolean isUsable() {
        return 2 * lostLines < height();
    }

    /** Whether any line is left to track. */
    public boolean hasLines() {
        return lostLines < height();
    }

    /** Sums over blocks of pixels. They are kept, and coarser ones are made from them. */
    public Bins binned(int blockLines, int blockColumns) {
        if (bins.isEmpty()) {
            bins.add(new Bins(1, 1, List.of(photons), seen, Arrays.stream(seen).allMatch(field::isWhole)));
        }
        Bins nearest = bins.stream()
                .filter(known -> known.divides(blockLines, blockColumns))
                .min(Comparator.comparingInt(known -> known.seen().length * known.seen()[0].length))
                .orElseThrow();
        Bins made = nearest.coarser(blockLines, blockColumns);
        if (!bins.contains(made)) {
            bins.add(made);
        }
        return made;
    }

    public boolean isWhole(int line) {
        return field.isWhole(seen[line]);
    }

    /** Whether some line that is not lost has pixels that are not seen. */
    public boolean hasPartLines() {
        return Arrays.stream(seen).anyMatch(line -> line != nothing && !field.isWhole(line));
    }

    public boolean isLost(int line) {
        return seen[line] == nothing;
    }

    void reset() {
        System.arraycopy(region, 0, seen, 0, seen.length);
        bins.clear();
        lostLines = 0;
        dark = false;
    }

    void markDark() {
        dark = true;
        lostLines = height();
        Arrays.fill(seen, nothing);
    }

    void loseLine(int line) {
        if (!isLost(line)) {
            seen[line] = nothing;
            lostLines++;
        }
    }

    /** A line's weights, in an array that may be changed. */
    float[] ownSeen(int line) {
        if (seen[line] == region[line] || isLost(line)) {
            seen[line] = seen[line].clone();
        }
        return seen[line];
    }
}
