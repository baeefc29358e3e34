package markovj.states.glm;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.states.GlmOptions;
import markovj.states.glm.design.Design;
import markovj.states.glm.design.Stretch;

/** How well models predict contiguous parts of a recording, each fitted from scratch to the other parts. */
public record HeldOut(List<Fold> folds) {
    /** A prediction does not need the last hundredth of a nat. */
    private static final double TOLERANCE_NATS = 0.02;

    /** A part, and the nats by which the model and the ordinary GLM beat the other parts' mean rate on it. */
    public record Fold(double seconds, long spikes, double nats, double oneStateNats) {
        double bitsPerSpike() {
            return HeldOut.bitsPerSpike(nats, spikes);
        }

        double oneStateBitsPerSpike() {
            return HeldOut.bitsPerSpike(oneStateNats, spikes);
        }
    }

    /** The first step of each fold, and then the end. The folds are equal in time. */
    static int[] borders(Design design, int folds) {
        int[] borders = new int[folds + 1];
        double each = design.seconds(design.trials()) / Math.max(1, folds);
        double elapsed = 0;
        for (int step = 0, fold = 1; step < design.steps() && fold < folds; step++) {
            if (elapsed + design.length(step) / 2 > fold * each) {
                borders[fold++] = step;
            }
            elapsed += design.length(step);
        }
        borders[folds] = design.steps();
        for (int fold = 0; fold < folds; fold++) {
            InputException.require(
                    borders[fold] < borders[fold + 1],
                    "The recording is too short for %d folds. Use fewer, or 0 for none.",
                    folds);
        }
        return borders;
    }

    /** Fits to all but the steps from {@code first} to just before {@code end}, and predicts those. */
    static Fold fold(Design design, int first, int end, GlmOptions options, Progress progress) {
        List<Stretch> others = Stream.concat(
                        Stretch.within(design.trials(), 0, first).stream(),
                        Stretch.within(design.trials(), end, design.steps()).stream())
                .toList();
        Training training = new Training(design, others, options, TOLERANCE_NATS, progress);
        Training.Result single = training.oneState();
        Weights model = training.grow(single).weights();

        List<Stretch> part = Stretch.within(design.trials(), first, end);
        Objective test = new Objective(design, part, Prior.first(0));
        double constant = design.logLikelihoodAt(design.rateHz(others), part);
        return new Fold(
                design.seconds(part),
                design.spikes(part),
                test.logLikelihood(model) - constant,
                test.logLikelihood(single.weights()) - constant);
    }

    /** No spikes carry no bits. */
    static double bitsPerSpike(double nats, long spikes) {
        return spikes == 0 ? 0 : nats / Math.log(2) / (double) spikes;
    }

    public double bitsPerSpike() {
        return pooled(Fold::nats);
    }

    public double oneStateBitsPerSpike() {
        return pooled(Fold::oneStateNats);
    }

    public Table toTable() {
        return Table.ofRows(folds.size())
                .withIntegers("fold", row -> row)
                .withNumbers("duration_s", row -> folds.get(row).seconds())
                .withIntegers("spikes", row -> folds.get(row).spikes())
                .withNumbers("bits_per_spike", row -> folds.get(row).bitsPerSpike())
                .withNumbers("one_state_bits_per_spike", row -> folds.get(row).oneStateBitsPerSpike());
    }

    private double pooled(ToDoubleFunction<Fold> nats) {
        return bitsPerSpike(
                folds.stream().mapToDouble(nats).sum(),
                folds.stream().mapToLong(Fold::spikes).sum());
    }
}
