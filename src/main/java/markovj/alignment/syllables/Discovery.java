package markovj.alignment.syllables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import markovj.alignment.syllables.SyllableTraining.Example;
import markovj.data.LabelTrack;
import markovj.data.LabelTrack.Label;
import markovj.data.Progress;
import markovj.dsp.Clusters;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.Viterbi;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.emission.Observations;
import org.apache.commons.math3.util.MathArrays;

/** Labels recordings that have no labels: finds the loud stretches, and sorts them into types. */
final class Discovery {
    /** Loud frames that stand less than this above the quiet ones are only the background's own swings. */
    private static final double LEAST_CONTRAST_DB = 6;

    /** The probability of staying loud or quiet from one frame to the next. */
    private static final double STAYING = 0.95;

    /** A shorter sound is a click. */
    private static final int LEAST_FRAMES = 6;

    /** A syllable is described by its mean cepstrum in each of this many equal parts, and by its length. */
    private static final int PARTS = 4;

    /** Only the broad shape of the spectrum counts, which shifts least from one session to the next. */
    private static final int COEFFICIENTS = 10;

    /** Loudness depends on where the bird sits, so it counts half. */
    private static final double LOUDNESS_WEIGHT = 0.5;

    /** The deviations of quiet and of loud frames, as shares of the contrast between them. */
    private static final double QUIET_SPREAD = 0.1;

    private static final double LOUD_SPREAD = 0.3;

    /** Twice the length counts as much as this many decibels in every band. */
    private static final double DOUBLING_DB = 8;

    /** Renditions of one type differ by at least this much, however alike the ones at hand happen to be. */
    private static final double LEAST_SPREAD_DB = 0.5;

    private static final int STARTS = 3;

    private Discovery() {}

    /** The recordings with their syllables labelled a, b, c in the order of first appearance; none if all is quiet. */
    static List<Example> label(List<Recording> recordings, int bands, OptionalInt types, long seed, Progress progress) {
        List<List<Label>> found = loudStretches(recordings, seed);
        List<double[]> shapes = IntStream.range(0, recordings.size())
                .boxed()
                .flatMap(song -> found.get(song).stream()
                        .map(label -> shape(recordings.get(song).within(label), bands)))
                .toList();
        if (shapes.isEmpty()) {
            return List.of();
        }
        int[] clusters = Repertoire.sort(shapes, LEAST_SPREAD_DB * perDecibel(bands), types, seed, progress);
        List<Integer> appearance = Arrays.stream(clusters).boxed().distinct().toList();
        List<Example> examples = new ArrayList<>();
        int next = 0;
        for (int song = 0; song < recordings.size(); song++) {
            List<Label> named = new ArrayList<>();
            for (Label label : found.get(song)) {
                named.add(new Label(
                        label.onsetSeconds(), label.offsetSeconds(), letters(appearance.indexOf(clusters[next++]))));
            }
            examples.add(new Example(recordings.get(song), new LabelTrack(named)));
        }
        return examples;
    }

    /** By a two-state HMM of the loudness, whose levels are its two clusters. */
    private static List<List<Label>> loudStretches(List<Recording> recordings, long seed) {
        List<double[]> frames = recordings.stream()
                .flatMapToDouble(recording -> Arrays.stream(recording.loudness()))
                .mapToObj(level -> new double[] {level})
                .toList();
        int[] clusters = Clusters.assign(frames, 2, STARTS, seed);
        double[] levels = IntStream.range(0, 2)
                .mapToDouble(cluster -> IntStream.range(0, clusters.length)
                        .filter(frame -> clusters[frame] == cluster)
                        .mapToDouble(frame -> frames.get(frame)[0])
                        .average()
                        .orElse(frames.get(0)[0]))
                .sorted()
                .toArray();
        double contrast = levels[1] - levels[0];
        if (contrast < LEAST_CONTRAST_DB) {
            return recordings.stream().map(recording -> List.<Label>of()).toList();
        }
        double quiet = Math.pow(contrast * QUIET_SPREAD, 2);
        double loud = Math.pow(contrast * LOUD_SPREAD, 2);
        Gaussian emissions = new Gaussian(new double[][] {{levels[0]}, {levels[1]}}, new double[][] {{quiet}, {loud}});
        Chain chain = Chain.uniform(DenseTransitions.staying(2, STAYING));
        return recordings.stream()
                .map(recording -> runs(
                        recording,
                        Viterbi.decode(chain, emissions.evidence(Observations.ofColumns(recording.loudness())))
                                .states()))
                .toList();
    }

    private static List<Label> runs(Recording recording, int[] loud) {
        List<Label> labels = new ArrayList<>();
        int onset = 0;
        for (int frame = 0; frame <= loud.length; frame++) {
            if (frame == loud.length || loud[frame] == 0) {
                if (frame - onset >= LEAST_FRAMES) {
                    labels.add(recording.label(onset, frame, ""));
                }
                onset = frame + 1;
            }
        }
        return labels;
    }

    private static double[] shape(List<double[]> frames, int bands) {
        double[] shape = {DOUBLING_DB * perDecibel(bands) * Math.log(frames.size()) / Math.log(2)};
        for (int part = 0; part < PARTS; part++) {
            double[] mean =
                    Clusters.mean(frames.subList(part * frames.size() / PARTS, (part + 1) * frames.size() / PARTS));
            mean[0] *= LOUDNESS_WEIGHT;
            shape = MathArrays.concatenate(shape, Arrays.copyOf(mean, COEFFICIENTS));
        }
        return shape;
    }

    /** The distance between two shapes that differ by 1 dB in every band. */
    private static double perDecibel(int bands) {
        return Math.sqrt((double) bands * PARTS);
    }

    /** a to z, then aa, ab and so on. */
    private static String letters(int index) {
        return (index < 26 ? "" : letters(index / 26 - 1)) + (char) ('a' + index % 26);
    }
}
