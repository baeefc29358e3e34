package markovj.alignment.syllables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.alignment.syllables.SyllableModel.SyllableType;
import markovj.data.InputException;
import markovj.data.LabelTrack;
import markovj.data.LabelTrack.Label;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Clusters;
import markovj.dsp.Quantiles;
import markovj.dsp.Spectrogram;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.hmm.SparseTransitions;
import markovj.hmm.SparseTransitions.Move;
import markovj.hmm.Viterbi;
import markovj.hmm.emission.FullGaussian;
import markovj.hmm.emission.Observations;

/**
 * Fits a {@link SyllableModel} to labelled recordings: phases start evenly spaced, and are moved by Viterbi training.
 */
final class SyllableTraining {
    /** A type has a phase for about this many frames of its usual length, which sets its least length too. */
    private static final double FRAMES_PER_PHASE = 3;

    /** Two keep a repeated syllable apart from a long one; more than the upper limit only cost time. */
    private static final int LEAST_PHASES = 2;

    private static final int MOST_PHASES = 10;

    /** The phases barely move after this many passes. */
    private static final int PASSES = 2;

    /** Room for silence, for the echoes of syllables and for cage noise. */
    private static final int BACKGROUNDS = 6;

    /** Each covariance is blended with the pooled one as if that had been seen in so many frames. */
    private static final double POOLED_FRAMES = 100;

    /** In squared decibels: keeps digital silence and pure tones from giving a covariance of zero. */
    private static final double LEAST_VARIANCE = 0.1;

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
                if (frames.size() >= LEAST_PHASES) {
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
        List<List<List<double[]>>> all = List.copyOf(renditions.values());
        List<List<double[]>> backgrounds = backgrounds(seed);
        List<List<List<double[]>>> phases =
                all.stream().map(SyllableTraining::evenPhases).toList();
        for (int pass = 0; pass < PASSES; pass++) {
            stage.advance(1);
            List<List<List<double[]>>> before = phases;
            FullGaussian sounds = gaussians(before, backgrounds);
            phases = Parallel.map(all.size(), type -> {
                int first = before.stream().limit(type).mapToInt(List::size).sum();
                int[] own =
                        IntStream.range(first, first + before.get(type).size()).toArray();
                return bestPhases(all.get(type), sounds.select(own));
            });
        }
        List<String> labels = List.copyOf(renditions.keySet());
        List<List<Double>> order = order(labels);
        List<SyllableType> types = new ArrayList<>();
        for (int type = 0; type < labels.size(); type++) {
            double visits = all.get(type).size();
            // One more frame and half a visit keep the probability inside 0 and 1.
            List<Double> leaving = phases.get(type).stream()
                    .map(frames -> (Math.min(visits, frames.size()) + 0.5) / (frames.size() + 1))
                    .toList();
            types.add(new SyllableType(labels.get(type), leaving, order.get(type)));
        }
        return new SyllableModel(grid, types, order.get(labels.size()), gaussians(phases, backgrounds));
    }

    private List<List<double[]>> backgrounds(long seed) {
        return group(background, Clusters.assign(background, BACKGROUNDS, 1, seed), lists(BACKGROUNDS)).stream()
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
                    double total = Arrays.stream(row).sum() + PSEUDOCOUNT * row.length;
                    return Arrays.stream(row)
                            .mapToObj(count -> (count + PSEUDOCOUNT) / total)
                            .toList();
                })
                .toList();
    }

    private static List<List<double[]>> evenPhases(List<List<double[]>> renditions) {
        double usual =
                Quantiles.median(renditions.stream().mapToDouble(List::size).toArray());
        int count = (int) Math.max(LEAST_PHASES, Math.min(MOST_PHASES, usual / FRAMES_PER_PHASE));
        List<List<double[]>> phases = lists(count);
        renditions.forEach(frames -> group(frames, even(frames.size(), count), phases));
        return phases;
    }

    /** Each rendition goes through every phase in turn, unless it is too short to. */
    private static List<List<double[]>> bestPhases(List<List<double[]>> renditions, FullGaussian sounds) {
        int count = sounds.states();
        List<Move> moves = new ArrayList<>(List.of(new Move(count - 1, count - 1, 1)));
        for (int phase = 0; phase < count - 1; phase++) {
            moves.addAll(List.of(new Move(phase, phase, 0.5), new Move(phase, phase + 1, 0.5)));
        }
        double[] initial = new double[count];
        initial[0] = 1;
        Chain chain = new Chain(initial, new SparseTransitions(count, moves));
        List<List<double[]>> phases = lists(count);
        for (List<double[]> frames : renditions) {
            Observations observed = observations(frames);
            double[][] densities = new double[frames.size()][count];
            IntStream.range(0, frames.size()).forEach(step -> sounds.logLikelihoods(observed, step, densities[step]));
            Arrays.fill(densities[frames.size() - 1], 0, count - 1, Double.NEGATIVE_INFINITY);
            int[] path = frames.size() < count
                    ? even(frames.size(), count)
                    : Viterbi.decode(chain, Evidence.of(densities)).states();
            group(frames, path, phases);
        }
        return phases;
    }

    /** A Gaussian for each phase and each background, with covariances shrunk towards the pooled one. */
    private static FullGaussian gaussians(List<List<List<double[]>>> phases, List<List<double[]>> backgrounds) {
        List<List<double[]>> groups = Stream.concat(phases.stream().flatMap(List::stream), backgrounds.stream())
                .toList();
        int size = Recording.dimensions();
        double[][] means = groups.stream().map(Clusters::mean).toArray(double[][]::new);
        List<double[][]> scatters = Parallel.map(means.length, state -> scatter(groups.get(state), means[state]));
        int sung = groups.size() - backgrounds.size();
        double total = groups.stream().limit(sung).mapToInt(List::size).sum();
        double[][][] covariances = new double[means.length][size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double pooled = row == column ? LEAST_VARIANCE : 0;
                for (double[][] scatter : scatters.subList(0, sung)) {
                    pooled += scatter[row][column] / total;
                }
                for (int state = 0; state < means.length; state++) {
                    covariances[state][row][column] = (scatters.get(state)[row][column] + POOLED_FRAMES * pooled)
                            / (groups.get(state).size() + POOLED_FRAMES);
                    covariances[state][column][row] = covariances[state][row][column];
                }
            }
        }
        return new FullGaussian(means, covariances);
    }

    /** The lower triangle of the summed products of the offsets from a mean. */
    private static double[][] scatter(List<double[]> frames, double[] mean) {
        double[][] sums = new double[mean.length][mean.length];
        for (double[] frame : frames) {
            for (int row = 0; row < mean.length; row++) {
                for (int column = 0; column <= row; column++) {
                    sums[row][column] += (frame[row] - mean[row]) * (frame[column] - mean[column]);
                }
            }
        }
        return sums;
    }

    private static int[] even(int frames, int phases) {
        return IntStream.range(0, frames).map(frame -> frame * phases / frames).toArray();
    }

    private static List<List<double[]>> group(List<double[]> frames, int[] groupOf, List<List<double[]>> groups) {
        IntStream.range(0, groupOf.length)
                .forEach(frame -> groups.get(groupOf[frame]).add(frames.get(frame)));
        return groups;
    }

    private static List<List<double[]>> lists(int count) {
        return Stream.<List<double[]>>generate(ArrayList::new).limit(count).toList();
    }

    private static Observations observations(List<double[]> frames) {
        return Observations.ofRows(frames.toArray(double[][]::new));
    }
}
