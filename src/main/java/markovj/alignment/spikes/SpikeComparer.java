package markovj.alignment.spikes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import markovj.alignment.spikes.SpikeModel.Jitter;
import markovj.data.InputException;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.SpikeTrains;
import markovj.data.TrialLabels;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.pair.PairHmm;

/**
 * Compares every spike train with every other.
 *
 * @param costPerSecond q, or empty to learn it
 * @param similarity whether to sum over all alignments too, which takes much longer than the distances
 */
public record SpikeComparer(
        SpikeMeasure measure, Subject subject, OptionalDouble costPerSecond, boolean similarity, long seed) {
    /** The model is learnt from random pairs with about this many nodes in all, which place q within a few per cent. */
    private static final int LEARNING_NODES = 250_000;

    /** Of each train of such a pair, so that a few long trains do not take all the nodes. */
    private static final int LEARNING_ELEMENTS = 150;

    /** The first guess at 1 / q, in mean intervals. */
    private static final double FIRST_WIDTH = 0.2;

    /** Less than this over all the pairs, two parameters can gain by chance. */
    private static final double LEAST_NATS = 5;

    /** What is compared. */
    public enum Subject {
        /** The trials, unless there is only one. */
        AUTO,
        /** Each distance is the sum over the units. */
        TRIALS,
        /** Each distance is the sum over the trials. */
        UNITS
    }

    public SpikeComparer {
        double cost = costPerSecond.orElse(0);
        InputException.require(cost >= 0 && Double.isFinite(cost), "The cost must be a number from 0, not %s.", cost);
    }

    /** Takes all the trains as one group. */
    public SpikeComparison compare(SpikeTrains spikes, Progress progress) {
        Trains trains = Trains.of(spikes, subject);
        return compare(trains, Collections.nCopies(trains.size(), ""), progress);
    }

    /** Compares the labelled trials, and learns only from pairs that have the same label. */
    public SpikeComparison compare(SpikeTrains spikes, TrialLabels labels, Progress progress) {
        List<String> listed = List.copyOf(labels.byTrial().keySet());
        List<String> absent = listed.stream()
                .filter(trial -> !spikes.trials().contains(trial))
                .toList();
        InputException.require(
                absent.size() < listed.size(),
                "None of the labelled trials, such as \"%s\", is among the spikes' trials, such as \"%s\".",
                listed.get(0),
                spikes.trials().get(0));
        if (!absent.isEmpty()) {
            progress.warn(
                    "These labelled trials have no spikes, and count as empty: " + String.join(", ", absent) + ".");
        }
        SpikeTrains chosen = spikes.withTrials(listed);
        return subject == Subject.UNITS
                ? compare(chosen, progress)
                : compare(
                        Trains.of(chosen, Subject.TRIALS),
                        List.copyOf(labels.byTrial().values()),
                        progress);
    }

    private SpikeComparison compare(Trains times, List<String> groups, Progress progress) {
        Trains trains = times.as(measure);
        Optional<Fit<PairHmm<SpikeModel>>> fit =
                similarity || costPerSecond.isEmpty() ? Optional.of(learn(trains, groups, progress)) : Optional.empty();
        Optional<SpikeModel> model = fit.map(found -> found.model().emissions());
        double cost = costPerSecond.orElseGet(() -> 1 / model.orElseThrow().widthSeconds());
        int size = trains.size();
        Progress.Stage stage = progress.begin("Comparing spike trains", size * (size + 1L) / 2);
        List<Scores[]> scores = Parallel.map(size, first -> {
            Scores[] row = new Scores[size - first];
            for (int second = first; second < size; second++) {
                double distance = first == second ? 0 : trains.distance(first, second, cost, measure);
                row[second - first] = similarity
                        ? Scores.of(distance, model.orElseThrow(), trains.pairs(first, second), progress)
                        : Scores.distanceAlone(distance);
            }
            stage.advance(row.length);
            return row;
        });
        return new SpikeComparison(
                times,
                cost,
                fit.map(found -> new SpikeComparison.Learning(
                        found.model().emissions().share(), found.iterations(), found.outcome())),
                scores);
    }

    private Fit<PairHmm<SpikeModel>> learn(Trains trains, List<String> groups, Progress progress) {
        List<TrainPair> pairs = learningPairs(trains, groups);
        InputException.require(
                !pairs.isEmpty() || costPerSecond.isPresent(),
                "The cost cannot be learnt, as no two %ss of one group have anything to match. Set the option cost.",
                trains.noun());
        double rate = pairs.stream().mapToDouble(pair -> pair.rate).average().orElse(1);
        SpikeModel start = costPerSecond.isPresent()
                ? new SpikeModel(measure, Jitter.GIVEN, 0.5, 1 / costPerSecond.getAsDouble(), 0)
                : new SpikeModel(measure, Jitter.LAPLACE, 0.5, FIRST_WIDTH / rate, 0);
        Fit<PairHmm<SpikeModel>> fit = start.fit(pairs, progress);
        SpikeModel model = fit.model().emissions();
        double chance = pairs.stream()
                .mapToDouble(pair -> model.logChance(pair, progress))
                .sum();
        if (costPerSecond.isEmpty() && fit.logLikelihood() - chance < LEAST_NATS) {
            progress.warn("The trains are no more alike than independent ones, so the learnt cost means little.");
        }
        return fit;
    }

    /** Each item with the next of its group, then with the next but one, and so on, in a random order of the items. */
    private List<TrainPair> learningPairs(Trains trains, List<String> groups) {
        List<Integer> order = IntStream.range(0, trains.size()).boxed().collect(Collectors.toList());
        Collections.shuffle(order, new Random(seed));
        Map<String, List<Integer>> members = order.stream().collect(Collectors.groupingBy(groups::get));
        List<TrainPair> pairs = new ArrayList<>();
        long nodes = 0;
        for (int apart = 1; apart < order.size(); apart++) {
            for (int item = 0; item < order.size() && nodes < LEARNING_NODES; item++) {
                List<Integer> group = members.getOrDefault(groups.get(order.get(item)), List.of());
                int partner = group.indexOf(order.get(item)) + apart;
                if (partner >= group.size()) {
                    continue;
                }
                for (TrainPair line : trains.pairs(order.get(item), group.get(partner))) {
                    TrainPair head = line.head(LEARNING_ELEMENTS, measure);
                    pairs.add(head);
                    nodes += (head.first.length + 1L) * (head.second.length + 1);
                }
            }
        }
        return pairs.stream().anyMatch(pair -> pair.first.length > 0 && pair.second.length > 0) ? pairs : List.of();
    }
}
