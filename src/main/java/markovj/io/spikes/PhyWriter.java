package markovj.io.spikes;

import static markovj.io.spikes.NpyWriter.FLOAT32;
import static markovj.io.spikes.NpyWriter.FLOAT64;
import static markovj.io.spikes.NpyWriter.INT32;
import static markovj.io.spikes.NpyWriter.UINT64;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.data.Signal.Storage;
import markovj.data.SortedSpikes;
import org.apache.commons.math3.util.MathArrays;

/** Saves sorted spikes as a folder that Phy, SpikeInterface and {@link PhyFolder} open. */
public final class PhyWriter {
    /** Phy drops every axis of length 1 from what it loads, so fewer templates, samples or spikes defeat it. */
    private static final int FEWEST = 2;

    /** The sites' true places are unknown. Phy needs distinct ones, and gets two columns this many microns apart. */
    private static final double SITE_PITCH = 20;

    /** Phy goes by a file's extension, so a file with another is reached through a link of this name. */
    private static final String LINK = "recording.dat";

    private PhyWriter() {}

    /** Makes the folder, which must not exist. */
    public static void write(SortedSpikes spikes, Path folder, Progress progress) throws IOException {
        progress.begin("Saving " + folder.getFileName(), 1);
        Files.createDirectory(folder);
        int count = spikes.samples().length;
        if (count < FEWEST) {
            progress.warn("Phy cannot open a sorting with fewer than two spikes.");
        }
        UINT64.write(folder.resolve("spike_times.npy"), i -> (double) spikes.samples()[i], count);
        INT32.write(folder.resolve("spike_templates.npy"), i -> spikes.units()[i], count);
        INT32.write(folder.resolve("spike_clusters.npy"), i -> spikes.units()[i], count);
        FLOAT64.write(folder.resolve("amplitudes.npy"), i -> spikes.amplitudes()[i], count);

        int channels = spikes.recording().channels().size();
        writeTemplates(spikes.templates(), channels, folder);
        IntToDoubleFunction identity = i -> i / channels == i % channels ? 1 : 0;
        FLOAT64.write(folder.resolve("whitening_mat.npy"), identity, channels, channels);
        FLOAT64.write(folder.resolve("whitening_mat_inv.npy"), identity, channels, channels);
        IntToDoubleFunction places = i -> SITE_PITCH * (i % 2 == 0 ? i / 2 % 2 : i / 4);
        FLOAT64.write(folder.resolve("channel_positions.npy"), places, channels, 2);

        List<Integer> own = IntStream.range(0, channels).boxed().toList();
        Storage traces = spikes.recording()
                .storage()
                .flatMap(stored -> reachable(stored, folder))
                .orElse(new Storage("", 0, "float32", channels, own));
        INT32.write(folder.resolve("channel_map.npy"), i -> traces.places().get(i), channels);
        Files.writeString(
                folder.resolve("params.py"),
                parameters(traces, spikes.recording().requireRate()));
    }

    private static void writeTemplates(double[][][] templates, int channels, Path folder) throws IOException {
        int units = Math.max(FEWEST, templates.length);
        int samples = Math.max(FEWEST, templates.length == 0 ? 0 : templates[0].length);
        int size = samples * channels;
        double[][] flat = new double[units][size];
        for (int unit = 0; unit < templates.length; unit++) {
            flat[unit] = Arrays.copyOf(MathArrays.concatenate(templates[unit]), size);
        }
        FLOAT32.write(folder.resolve("templates.npy"), i -> flat[i / size][i % size], units, samples, channels);
        FLOAT32.write(
                folder.resolve("similar_templates.npy"), i -> cosine(flat[i / units], flat[i % units]), units, units);
    }

    private static double cosine(double[] first, double[] second) {
        double cosine = MathArrays.cosAngle(first, second);
        return Double.isNaN(cosine) ? 0 : cosine;
    }

    /** The traces under a name by which Phy will read them. */
    private static Optional<Storage> reachable(Storage stored, Path folder) {
        if (stored.file().matches("(?s).*[^/\\\\]\\.(dat|bin|raw)")) {
            return Optional.of(stored);
        }
        try {
            Files.createSymbolicLink(folder.resolve(LINK), Path.of(stored.file()));
            return Optional.of(new Storage(LINK, stored.offset(), stored.type(), stored.frame(), stored.places()));
        } catch (IOException | UnsupportedOperationException noLinks) {
            // Phy reads a NumPy file itself, but only one with two axes.
            return Optional.of(stored).filter(array -> array.file().endsWith(".npy") && array.frame() > 1);
        }
    }

    private static String parameters(Storage traces, double rate) {
        return "dat_path = " + (traces.file().isEmpty() ? "[]" : literal(traces.file()))
                + "\nn_channels_dat = " + traces.frame()
                + "\ndtype = " + literal(traces.type())
                + "\noffset = " + traces.offset()
                + "\nsample_rate = " + rate
                + "\nhp_filtered = False\n";
    }

    /**
     * A Python string. Its readers execute the file in the locale's encoding, and SpikeInterface first rewrites what
     * looks like a call of {@code range}, so all but the plainest characters are escaped.
     */
    private static String literal(String text) {
        return text.codePoints().mapToObj(PhyWriter::escaped).collect(Collectors.joining("", "'", "'"));
    }

    private static String escaped(int point) {
        String character = Character.toString(point);
        if (character.matches("[\\w ./:+-]")) {
            return character;
        }
        return point == '\\'
                ? "\\\\"
                : String.format(Locale.ROOT, Character.isBmpCodePoint(point) ? "\\u%04x" : "\\U%08x", point);
    }
}
