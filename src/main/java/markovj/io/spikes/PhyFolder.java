package markovj.io.spikes;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.SpikeTrains;
import markovj.data.Table.Column;
import markovj.io.signal.SignalFile;
import markovj.io.signal.SignalReadOptions;
import markovj.io.table.Records;
import markovj.io.table.TextFile;
import markovj.io.table.TextOptions;

/** The folder that Kilosort writes and Phy edits, as one trial. */
public final class PhyFolder {
    private static final Pattern RATE =
            Pattern.compile("\\s*sample_rate\\s*=\\s*(\\d+\\.?\\d*(?:[eE]\\+?\\d{1,2})?)\\s*(#.*)?");

    private static final SignalReadOptions ONE_COLUMN =
            new SignalReadOptions(OptionalDouble.empty(), "", "", 1, Optional.empty(), false, TextOptions.DEFAULTS);

    private PhyFolder() {}

    /** The clusters, or the templates if there are none yet, without those marked as noise. */
    public static SpikeTrains read(Path folder, Progress progress) {
        double[] samples = array(required(folder, "spike_times.npy"), progress);
        boolean curated = Files.exists(folder.resolve("spike_clusters.npy"));
        double[] clusters = array(required(folder, curated ? "spike_clusters.npy" : "spike_templates.npy"), progress);
        InputException.require(
                clusters.length == samples.length,
                "%s is damaged: it has %d spike times, but clusters for %d.",
                folder,
                samples.length,
                clusters.length);
        double rate = rate(required(folder, "params.py"), progress);
        Set<String> noise = noise(folder.resolve("cluster_group.tsv"), progress);
        TrainCollector spikes = new TrainCollector(folder.toString());
        int kept = 0;
        for (int spike = 0; spike < samples.length; spike++) {
            String unit = Long.toString((long) clusters[spike]);
            if (!noise.contains(unit)) {
                spikes.add(SpikeTables.ONLY, unit, samples[spike] / rate);
                kept++;
            }
        }
        InputException.require(kept > 0, "Every cluster of %s is marked as noise.", folder);
        return spikes.toTrains();
    }

    private static Path required(Path folder, String name) {
        InputException.require(
                Files.isRegularFile(folder.resolve(name)),
                "%s is not a Phy folder: it has no %s. Give such a folder, or a table of spike times.",
                folder,
                name);
        return folder.resolve(name);
    }

    private static double[] array(Path path, Progress progress) {
        try (SignalFile file = SignalFile.open(path, ONE_COLUMN, progress)) {
            InputException.require(
                    file.signal().sweeps().size() == 1, "%s is damaged: it has more than one column.", path);
            return file.signal().read(0)[0];
        }
    }

    /** The file is Python, but is only read. */
    private static double rate(Path parameters, Progress progress) {
        return TextFile.lines(parameters, progress).stream()
                .map(RATE::matcher)
                .filter(Matcher::matches)
                .map(line -> Double.parseDouble(line.group(1)))
                .filter(rate -> rate > 0)
                .findFirst()
                .orElseThrow(
                        () -> new InputException(parameters + " has no line such as sample_rate = 30000. Add one."));
    }

    private static Set<String> noise(Path groups, Progress progress) {
        if (!Files.isRegularFile(groups) || TextFile.lines(groups, progress).size() < 2) {
            return Set.of();
        }
        Records table = Records.read(groups, "cluster_id", TextOptions.DEFAULTS, progress);
        Column cluster = table.require("cluster_id", "cluster_id");
        Column group = table.find("group").orElseGet(() -> table.require("group", "kslabel"));
        return IntStream.range(0, table.rows())
                .filter(row -> table.text(group, row).equals("noise"))
                .mapToObj(row -> table.text(cluster, row))
                .collect(Collectors.toSet());
    }
}
