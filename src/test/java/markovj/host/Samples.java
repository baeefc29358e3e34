package markovj.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import markovj.commands.RingSamplerCommand;
import markovj.data.Progress;

/** A small input for every command. A new command needs a line here only if its input is of a new kind. */
public record Samples(Path folder) {
    public static final Catalog CATALOG = Catalog.discover();

    /** Values that shorten a run, for whichever command has the key. */
    private static final Map<String, String> BRIEF = Map.of(
            "width", "48",
            "height", "40",
            "frames", "12",
            "duration", "1",
            "permutations", "3",
            "iterations", "24",
            "burn_in", "4",
            "chains", "2",
            "max_regions", "2");

    public static Samples saveIn(Path folder) throws IOException {
        Samples samples = new Samples(folder);
        samples.simulate("movie", "", "width=48 height=40 frames=12");
        samples.simulate("channels", "patch", "duration=1");
        samples.simulate("recording", "electrode", "duration=3 rate=12000");
        samples.simulate("recording", "brief", "duration=0.1 rate=8000 units=1 firing_rate=80");
        samples.simulate("songs", "", "syllables=3");
        samples.simulate("spike-trains", "stimuli", "kind=stimuli units=3 trials=15");
        Files.writeString(folder.resolve("spikes.csv"), "trial,time\n1,0.1\n1,0.5\n1,0.9\n2,0.11\n2,0.52\n2,0.89\n");
        Files.writeString(folder.resolve("responses.csv"), "trial,correct\n1,0\n2,1\n3,\n4,1\n5,1\n6,1\n");
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("time_s,current"));
        for (int i = 0; i < 400; i++) {
            lines.add(i / 1000.0 + "," + (i / 40 % 2 + 0.1 * random.nextGaussian()));
        }
        Files.write(folder.resolve("signal.csv"), lines);
        return samples;
    }

    /** Runs a command in this Java, with its settings by key. */
    public static List<Result<?>> run(CommandSpec command, Map<String, String> settings, Progress progress) {
        try (Run run = new Run(command, Arguments.parse(command, settings, Setting::key), progress)) {
            return run.execute();
        }
    }

    /** Settings from words such as {@code states=2}. */
    public static Map<String, String> settings(String words) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (String word : words.split(" ")) {
            settings.put(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
        }
        return settings;
    }

    /** The least that the command needs: a path for each input, by key. */
    public Map<String, String> inputs(CommandSpec command) {
        Map<String, String> paths = new LinkedHashMap<>();
        if (command.name().equals("decode-trials")) {
            // It needs either the trials or a model, so neither is required.
            paths.put("spikes", path("stimuli/spikes.csv"));
            paths.put("trials", path("stimuli/trials.csv"));
            return paths;
        }
        command.inputs().stream()
                .filter(Input::required)
                .forEach(input -> paths.put(input.key(), path(nameOf(command, input))));
        return paths;
    }

    /** The inputs, and options that make the run short. */
    public Map<String, String> brief(CommandSpec command) {
        Map<String, String> settings = inputs(command);
        command.options().stream()
                .map(Option::key)
                .filter(BRIEF::containsKey)
                .forEach(key -> settings.put(key, BRIEF.get(key)));
        return settings;
    }

    public String path(String name) {
        return folder.resolve(name).toString();
    }

    private void simulate(String kind, String subfolder, String words) {
        Map<String, String> settings = settings(words);
        settings.put("out", path(subfolder));
        run(CATALOG.named("simulate-" + kind), settings, Progress.SILENT);
    }

    private static String nameOf(CommandSpec command, Input<?> input) {
        if (RingSamplerCommand.class.isAssignableFrom(command.commandClass())) {
            return "brief/recording.wav";
        }
        return switch (input.type().dataClass().getSimpleName()) {
            case "Movie" -> input.key().equals("shifts") ? "true_shifts.tif" : "movie.tif";
            case "Signal" ->
                switch (input.key()) {
                    case "responses" -> "responses.csv";
                    case "recording" -> "electrode/recording.wav";
                    default -> "signal.csv";
                };
            case "Dwells" -> "patch/true_dwells.csv";
            case "Mechanism" -> "patch/true_mechanism.csv";
            case "Songs" -> input.main() ? "tutor.wav" : "pupil.wav";
            case "SongPairs" -> "pairs.csv";
            case "SpikeTrains" -> "spikes.csv";
            default -> throw new AssertionError("Add a sample here for the input " + input.key());
        };
    }
}
