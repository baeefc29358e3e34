package markovj.alignment.syllables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import markovj.alignment.syllables.SyllableModel.SyllableType;
import markovj.data.InputException;
import markovj.data.LabelTrack;
import markovj.data.LabelTrack.Label;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Clusters;
import markovj.dsp.Partition;
import markovj.dsp.Spectrogram;
import markovj.dsp.Vectors;
import markovj.hmm.emission.FullGaussian;

/**
 * Fits a {@link SyllableModel} to labelled recordings: phases start evenly spaced, and are moved by Viterbi training.
 */
final class SyllableTraining {
    /** The phases barely move after this many passes. */
    private static final int PASSES = 2;

    /** Room for silence, for the echoes of syllables and for cage noise. */
    private static final int BACKGROUNDS = 6;

    /** Is added to the count of each pair of types, so that an order that was never seen is possible. */
    private static final double PSEUDOCOUNT = 0.1;

    /** Far above a bird's repertoire. More suggest that each syllable was given a number of its own. */
    private static final int MAX_TYPES = 200;

    /** A recording with its syllables. All else in it is background. */
    record Example(Recording recording, LabelTrack track) {}

    private final List<Example> examples;

    /** The frames of each rendition, by label. */
    private final Map<String, List<List<double[]>>> renditions = new TreeMap<>();

    private final List<double[]> background = new ArrayList<>();

    private SyllableTraining(List<Example> examples) {
        this.examples = examples;
        for (Example example : examples) {
            Recording recording = example.recording();
            BitSet quiet = new BitSet();
            quiet.set(0, recording.frames());
            for (Label label : example.track().labels()) {
                quiet.clear(recording.frameAt(label.onsetSeconds()), recording.frameAt(label.offsetSeconds()));
                List<double[]> frames = recording.within(label);
                if (frames.size() >= Phases.LEAST_PHASES) {
                    renditions
                            .computeIfAbsent(label.text(), text -> new ArrayList<>())
                            .add(frames);
                }
            }
            quiet.stream().forEach(frame -> background.add(recording.features()[frame]));
        }
        InputException.require(
                !renditions.isEmpty(), "The training labels mark no syllable that lasts for two frames or more.");
        InputException.require(
                renditions.size() <= MAX_TYPES,
                "The training files have %d different labels, above the limit of %d. Give like syllables one label.",
                renditions.size(),
                MAX_TYPES);
        InputException.require(
                !background.isEmpty(), "The training labels leave no pause. Label the syllables, not the silence.");
    }

    static SyllableModel fit(Spectrogram grid, List<Example> examples, long seed, Progress progress) {
        return new SyllableTraining(examples).fit(grid, seed, progress);
    }

    private SyllableModel fit(Spectrogram grid, long seed, Progress progress) {
        Progress.Stage stage = progress.begin("Learning syllables", PASSES + 1L);
        List<List<double[]>> backgrounds = backgrounds(seed);
        List<Phases> phases = renditions.values().stream().map(Phases::even).toList();
        for (int pass = 0; pass < PASSES; pass++) {
            stage.advance(1);
            phases = realigned(phases, ShrunkGaussians.fit(phases, backgrounds));
        }
        List<String> labels = List.copyOf(renditions.keySet());
        List<List<Double>> order = order(labels);
        List<SyllableType> types = new ArrayList<>();
        for (int type = 0; type < labels.size(); type++) {
            types.add(new SyllableType(labels.get(type), phases.get(type).leaving(), order.get(type)));
        }
        return new SyllableModel(grid, types, order.get(labels.size()), ShrunkGaussians.fit(phases, backgrounds));
    }

    private static List<Phases> realigned(List<Phases> types, FullGaussian sounds) {
        Partition states = Partition.ofLengths(types.stream().mapToInt(Phases::count));
        return Parallel.map(types.size(), type -> {
            int[] own = IntStream.range(states.start(type), states.end(type)).toArray();
            return types.get(type).realigned(sounds.select(own));
        });
    }

    /** The frames of each cluster of the background that has any. */
    private List<List<double[]>> backgrounds(long seed) {
        int[] clusterOf = Clusters.assign(background, BACKGROUNDS, 1, seed);
        return IntStream.range(0, BACKGROUNDS)
                .mapToObj(cluster -> IntStream.range(0, clusterOf.length)
                        .filter(frame -> clusterOf[frame] == cluster)
                        .mapToObj(background::get)
                        .toList())
                .filter(frames -> !frames.isEmpty())
                .toList();
    }

    /** The probability of each type after each type, and in the last row at the start of a recording. */
    private List<List<Double>> order(List<String> labels) {
        double[][] counts = new double[labels.size() + 1][labels.size()];
        for (Example example : examples) {
            int before = labels.size();
            for (Label label : example.track().labels()) {
                int type = labels.indexOf(label.text());
                if (type >= 0) {
                    counts[before][type]++;
                    before = type;
                }
            }
        }
        return Arrays.stream(counts)
                .map(row -> {
                    double total = Vectors.sum(row) + PSEUDOCOUNT * row.length;
                    return Arrays.stream(row)
                            .mapToObj(count -> (count + PSEUDOCOUNT) / total)
                            .toList();
                })
                .toList();
    }
}
