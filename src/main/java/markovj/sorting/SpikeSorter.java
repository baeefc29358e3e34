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
import markovj.sorting.learning.Learnt;
import markovj.sorting.learning.TrainingSet;
import markovj.sorting.tracking.Pass;
import markovj.sorting.tracking.Timeline;
import markovj.sorting.tracking.Tracker;
import markovj.sorting.tracking.Tracker.Scout;
import markovj.sorting.tracking.Tracks;
import markovj.sorting.units.Catch;
import markovj.sorting.units.ModelFile;
import markovj.sorting.units.Shapes;
import markovj.sorting.units.UnitChoice;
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
        return new Job(signal, progress).learnAndSort();
    }

    /** Sorts a recording into the units of a saved model, which keep their numbers. */
    public Sorting apply(SavedModel model, Signal signal, Progress progress) {
        return new Job(signal, progress).apply(model);
    }

    /** The sorting of one recording. */
    private final class Job {
        private final Voltage voltage;
        private final Progress progress;
        private final Timeline timeline;
        private final int refractory;

        Job(Signal signal, Progress progress) {
            this.progress = progress;
            voltage = Voltage.of(signal, progress);
            timeline = new Timeline(voltage);
            refractory = (int) Math.max(1, Math.round(options.refractorySeconds() * voltage.rate()));
        }

        Sorting learnAndSort() {
            Census census = new Census(timeline, refractory, options.seed(), progress);
            int home = timeline.epochs() / 2;
            Learnt<Template> learnt = learn(census, TrainingSet.enoughAround(timeline, home));
            Pass first = options.followDrift()
                    ? follow(learnt.templates(), home, census::newcomers)
                    : hold(learnt.templates());
            List<List<Integer>> neurons = census.grouping(first.onsets()).neurons(options.units());
            Catch caught = sort(first.tracks().grouped(neurons));
            List<List<Integer>> units = new UnitChoice(caught).among(neurons, options.units(), progress);
            return new Sorting(caught, units, options.refractorySeconds(), Optional.of(learnt.converged()));
        }

        Sorting apply(SavedModel model) {
            ModelFile saved = ModelFile.read(model, new Shapes(voltage));
            Tracks tracks = options.followDrift()
                    ? follow(saved.templates(), 0, Scout.NONE).tracks()
                    : Tracks.steady(saved.templates(), timeline);
            Catch caught = sort(tracks.grouped(saved.neurons()));
            List<List<Integer>> units = saved.neurons().subList(0, saved.units());
            return new Sorting(caught, units, options.refractorySeconds(), Optional.empty());
        }

        private Learnt<Template> learn(Census census, TrainingSet data) {
            Learnt<Template> viterbi = census.learn(data, options.units());
            List<Template> start = viterbi.templates();
            if (start.isEmpty()) {
                return viterbi;
            }
            Window window = Window.of(voltage);
            return switch (options.learning()) {
                case VITERBI -> viterbi;
                case VARIATIONAL ->
                    refined(Variational.fit(start, window, pruned(FOLLOWING_SURVIVORS), data.samples(), progress));
                case EXACT ->
                    refined(BaumWelch.fit(start, window, options.mostOverlapping(), data.samples(), progress));
            };
        }

        private static Learnt<Template> refined(Fit<List<Template>> fit) {
            return new Learnt<>(fit.model(), fit.outcome() != Outcome.ITERATION_LIMIT);
        }

        private Pass follow(List<Template> templates, int home, Scout scout) {
            return new Tracker(timeline, pruned(FOLLOWING_SURVIVORS), scout).follow(templates, home, progress);
        }

        /** Without drift, a first pass is still needed for the times by which templates are grouped. */
        private Pass hold(List<Template> templates) {
            Tracks steady = Tracks.steady(templates, timeline);
            return Pass.over(timeline, steady, pruned(FOLLOWING_SURVIVORS), "Following the units", progress);
        }

        private Catch sort(Tracks tracks) {
            Decoder decoder = options.decoding() == SortingOptions.Decoding.EXACT
                    ? new ExactDecoder(options.mostOverlapping())
                    : pruned(SORTING_SURVIVORS);
            return new Catch(Pass.over(timeline, tracks, decoder, "Sorting", progress));
        }

        private Decoder pruned(int survivors) {
            return new PrunedDecoder(options.mostOverlapping(), survivors, refractory);
        }
    }
}
