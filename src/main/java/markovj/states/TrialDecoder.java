package markovj.states;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.SpikeTrains;
import markovj.data.TrialLabels;
import markovj.dsp.Scalars;
import markovj.dsp.Vectors;
import markovj.states.decoding.CrossValidation;
import markovj.states.decoding.CrossValidation.Tested;
import markovj.states.decoding.Decoder;
import markovj.states.decoding.Decoder.Window;
import markovj.states.decoding.Labelling;
import markovj.states.decoding.Shape;
import markovj.states.decoding.Verdicts;
import markovj.states.spikes.ModelUnits;
import markovj.states.spikes.SpikeCounts;
import markovj.states.spikes.Trial;

/** Names the stimulus of each trial, as the one whose HMM makes the trial's spikes most likely. */
public record TrialDecoder(DecoderOptions options) {
    /** Unless a bin is given, a trial has this many, or more where they would be wider than {@link #WIDEST_BIN}. */
    private static final int BINS = 40;

    private static final double WIDEST_BIN = 0.1;
    private static final int MOST_BINS = 400;

    /** Cross-validates on the listed trials, and then trains a model on them all. */
    public TrialDecoding crossValidate(SpikeTrains spikes, TrialLabels labels, Progress progress) {
        List<String> names = labels.byTrial().values().stream().distinct().toList();
        requireEnough(names, labels);
        List<Trial> trials = Trial.all(listed(spikes, labels, progress), progress);
        Window window = window(trials);
        List<SpikeCounts> counts = window.counts(trials);
        Labelling truth = labelling(labels, names, options.folds());
        CrossValidation validation =
                new CrossValidation(shapes(), window.bins(), options.states(), options.seed(), progress);
        Tested tested = validation.test(counts, truth, options.permutations());
        Decoder decoder = new Decoder(validation.train(counts, truth), names, spikes.units(), window);
        return new TrialDecoding(
                new Verdicts(decoder, List.copyOf(labels.byTrial().keySet()), truth, tested));
    }

    /** Decodes every trial with a saved model, over the model's own window. Units are matched by name. */
    public TrialDecoding apply(SavedModel saved, SpikeTrains spikes, Progress progress) {
        Decoder decoder = Decoder.read(saved);
        Tested tested = new Tested(follow(decoder, spikes, progress), List.of(), List.of());
        return new TrialDecoding(new Verdicts(decoder, spikes.trials(), Labelling.none(), tested));
    }

    /** Decodes the listed trials with a saved model, and scores it. The model must know their labels. */
    public TrialDecoding apply(SavedModel saved, SpikeTrains spikes, TrialLabels labels, Progress progress) {
        Decoder decoder = Decoder.read(saved);
        Labelling truth = labelling(labels, decoder.labels(), 1);
        SpikeTrains chosen = listed(spikes, labels, progress);
        List<double[][]> courses = follow(decoder, chosen, progress);
        int[] predicted = courses.stream()
                .mapToInt(course -> Vectors.argMax(course[course.length - 1]))
                .toArray();
        List<Integer> hits = truth.permutations(options.permutations(), options.seed()).stream()
                .map(shuffled -> shuffled.hits(trial -> predicted[trial]))
                .toList();
        return new TrialDecoding(new Verdicts(decoder, chosen.trials(), truth, new Tested(courses, List.of(), hits)));
    }

    private static List<double[][]> follow(Decoder decoder, SpikeTrains spikes, Progress progress) {
        Window window = decoder.window();
        double end = window.edge(window.bins());
        InputException.require(
                spikes.startSeconds() < end && !(spikes.isEndGiven() && spikes.endSeconds() <= window.startSeconds()),
                "The model reads each trial from %s s to %s s, outside the start and the end. Leave those unset.",
                window.startSeconds(),
                end);
        if (spikes.startSeconds() > window.edge(1)) {
            progress.warn("The model reads each trial from " + window.startSeconds() + " s, but the spikes begin at "
                    + spikes.startSeconds() + " s. The time between counts as silence.");
        }
        List<SpikeCounts> counts =
                window.counts(Trial.all(ModelUnits.match(spikes, decoder.units(), progress), progress));
        Progress.Stage stage = progress.begin("Decoding", counts.size());
        return Parallel.map(counts.size(), trial -> {
            stage.advance(1);
            return decoder.committee().follow(counts.get(trial));
        });
    }

    private void requireEnough(List<String> names, TrialLabels labels) {
        InputException.require(
                names.size() > 1, "Every trial has the label \"%s\". Decoding needs at least two.", names.get(0));
        for (String name : names) {
            int count = Collections.frequency(labels.byTrial().values(), name);
            InputException.require(
                    count >= options.folds(),
                    "The label \"%s\" has %d %s, fewer than the %d folds. %s",
                    name,
                    count,
                    count == 1 ? "trial" : "trials",
                    options.folds(),
                    count == 1 ? "Leave it out of the table of trials." : "Use fewer folds, or leave that label out.");
        }
    }

    private static SpikeTrains listed(SpikeTrains spikes, TrialLabels labels, Progress progress) {
        List<String> listed = List.copyOf(labels.byTrial().keySet());
        int[] places = spikes.placesOfTrials(listed);
        List<String> absent = IntStream.range(0, places.length)
                .filter(i -> places[i] < 0)
                .mapToObj(listed::get)
                .toList();
        InputException.require(
                absent.size() < listed.size(),
                "None of the labelled trials (%s) is among those of the spikes (%s). Name them alike in both tables.",
                ModelUnits.some(listed),
                ModelUnits.some(spikes.trials()));
        int[] found = Arrays.stream(places).filter(place -> place >= 0).toArray();
        InputException.require(
                Arrays.stream(found).distinct().count() == found.length,
                "The table of trials lists one trial twice, with its number written in two ways. Give each one row.");
        if (!absent.isEmpty()) {
            progress.warn("Some labelled trials have no spikes, and count as silent: " + ModelUnits.some(absent) + ".");
        }
        return spikes.withTrials(listed);
    }

    private Window window(List<Trial> trials) {
        Trial.requireSpikes(trials.get(0).trains());
        double seconds = trials.stream().mapToDouble(Trial::seconds).max().orElseThrow();
        double bin =
                options.binSeconds().orElse(seconds / Scalars.clamp(Math.rint(seconds / WIDEST_BIN), BINS, MOST_BINS));
        SpikeCounts.requireBins(trials, bin);
        int bins = trials.stream()
                .mapToInt(trial -> SpikeCounts.bins(trial, bin))
                .max()
                .orElseThrow();
        return new Window(trials.get(0).startSeconds(), bin, bins);
    }

    private List<Shape> shapes() {
        return switch (options.kind()) {
            case AUTO -> List.of(Shape.values());
            case TIMED -> Arrays.stream(Shape.values()).filter(Shape::isTimed).toList();
            case LEFT_TO_RIGHT -> List.of(Shape.LEFT_TO_RIGHT);
            case ERGODIC -> List.of(Shape.ERGODIC);
        };
    }

    private static Labelling labelling(TrialLabels labels, List<String> names, int folds) {
        labels.byTrial()
                .forEach((trial, label) -> InputException.require(
                        names.contains(label),
                        "Trial %s has the label \"%s\", but the model knows only %s. Leave such trials out.",
                        trial,
                        label,
                        ModelUnits.some(names)));
        return Labelling.of(
                labels.byTrial().values().stream().mapToInt(names::indexOf).toArray(), names.size(), folds);
    }
}
