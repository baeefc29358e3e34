package markovj.sorting;

import java.util.List;
import java.util.Optional;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.sorting.decoding.Decoder;
import markovj.sorting.decoding.PrunedDecoder;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;
import markovj.sorting.exact.BaumWelch;
import markovj.sorting.exact.ExactDecoder;
import markovj.sorting.exact.Variational;
import markovj.sorting.learning.Census;
import markovj.sorting.tracking.Timeline;
import markovj.sorting.tracking.Tracker;
import markovj.sorting.tracking.Tracks;
import markovj.sorting.units.Catch;
import markovj.sorting.units.ModelFile;
import markovj.sorting.units.Shapes;
import markovj.sorting.voltage.Chunk;
import markovj.sorting.voltage.Voltage;

/**
 * Sorts the spikes of an electrode, a stereotrode or a tetrode with a factorial hidden Markov model (Herbst et al.
 * 2008). Each neuron is a ring of states and the voltage is the sum of their means, so detection, classification and
 * the separation of overlaps are one inference.
 */
public final class SpikeSorter {
    /** A neuron at 10 Hz needs this long to show a template. */
    private static final double LEAST_SECONDS = 1;

    /** The paths kept for each set of active templates, while following drift and while sorting. */
    private static final int FOLLOWING_SURVIVORS = 3;

    private static final int SORTING_SURVIVORS = 6;

    private final SortingOptions options;

    public SpikeSorter(SortingOptions options) {
        this.options = options;
    }

    /** Learns the units of a recording and sorts it. */
    public Sorting sort(Signal signal, Progress progress) {
        double seconds = (double) signal.totalSamples() / signal.requireRate();
        InputException.require(
                seconds >= LEAST_SECONDS,
                "The recording lasts %.3g s, too short to learn spikes from: that takes %.0f s, and better a minute."
                        + " Check the option rate, or give a saved model.",
                seconds,
                LEAST_SECONDS);
        return new Job(Voltage.of(signal, progress), progress).learnAndSort();
    }

    /** Sorts a recording into the units of a saved model, which keep their numbers. */
    public Sorting apply(SavedModel model, Signal signal, Progress progress) {
        return new Job(Voltage.of(signal, progress), progress).apply(model);
    }

    private final class Job {
        private final Voltage voltage;
        private final Progress progress;
        private final Window window;
        private final Timeline timeline;
        private final Tracker tracker;
        private final Shapes shapes;
        private final int refractory;

        Job(Voltage voltage, Progress progress) {
            this.voltage = voltage;
            this.progress = progress;
            window = Window.of(voltage.channels(), voltage.rate());
            timeline = new Timeline(voltage);
            tracker = new Tracker(voltage, window, timeline, progress);
            shapes = new Shapes(voltage, window);
            refractory = (int) Math.max(1, Math.round(options.refractorySeconds() * voltage.rate()));
        }

        Sorting learnAndSort() {
            Census census = new Census(voltage, window, timeline, refractory, options.seed(), progress);
            int home = timeline.epochs() / 2;
            Fit<List<Template>> learnt = learn(census, home);
            Tracks tracks = tracker.follow(
                    learnt.model(), home, pruned(FOLLOWING_SURVIVORS), options.followDrift(), census::newcomers);
            List<List<Integer>> neurons = census.grouping(tracks.onsets()).neurons(options.units());
            Catch caught = sort(tracks, neurons);
            return new Sorting(
                    caught,
                    caught.strongest(neurons, options.units(), progress),
                    options.refractorySeconds(),
                    Optional.of(learnt.outcome() != Outcome.ITERATION_LIMIT));
        }

        Sorting apply(SavedModel model) {
            ModelFile saved = ModelFile.read(model, shapes);
            Tracks tracks = tracker.follow(
                    saved.templates(),
                    0,
                    pruned(FOLLOWING_SURVIVORS),
                    options.followDrift(),
                    (known, epoch) -> List.of());
            List<List<Integer>> neurons = saved.neurons();
            return new Sorting(
                    sort(tracks, neurons),
                    neurons.subList(0, saved.units()),
                    options.refractorySeconds(),
                    Optional.empty());
        }

        private Fit<List<Template>> learn(Census census, int home) {
            List<Chunk> chunks = census.around(home);
            Fit<List<Template>> start = census.learn(chunks, options.units());
            List<float[][]> data = chunks.stream().map(Chunk::samples).toList();
            return switch (start.model().isEmpty() ? SortingOptions.Learning.VITERBI : options.learning()) {
                case VITERBI -> start;
                case VARIATIONAL -> Variational.fit(start.model(), window, pruned(FOLLOWING_SURVIVORS), data, progress);
                case EXACT -> BaumWelch.fit(start.model(), window, options.mostOverlapping(), data, progress);
            };
        }

        private Catch sort(Tracks tracks, List<List<Integer>> neurons) {
            Tracks grouped = tracks.grouped(neurons);
            Decoder decoder = options.decoding() == SortingOptions.Decoding.EXACT
                    ? new ExactDecoder(options.mostOverlapping())
                    : pruned(SORTING_SURVIVORS);
            return new Catch(shapes, timeline, grouped, tracker.sort(grouped, decoder));
        }

        private Decoder pruned(int survivors) {
            return new PrunedDecoder(options.mostOverlapping(), survivors, refractory);
        }
    }
}
