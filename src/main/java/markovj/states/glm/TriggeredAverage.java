package markovj.states.glm;

import java.util.Arrays;
import java.util.SplittableRandom;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.dsp.Vectors;
import markovj.states.glm.design.Basis;
import markovj.states.glm.design.Design;
import markovj.states.glm.design.Stretch;

/**
 * The mean stimulus before a spike, as measured and as the model predicts it. The prediction sees the stimulus alone:
 * the model runs freely on it, with states and spikes of its own.
 */
final class TriggeredAverage {
    /** The model runs until it has had time for this many spikes, or has taken this many steps. */
    private static final double SPIKES = 100_000;

    private static final double STEPS = 3_000_000;

    /** Steps that begin a whole bin apart are not within one, however their times were rounded. */
    private static final double ALMOST = 1 - 1e-6;

    private final Design design;
    private final Weights weights;
    private final SplittableRandom random;
    private final double[] measured;
    private final double[] predicted;
    private final double[] ceilings;
    private final int mostSpikes;

    TriggeredAverage(Design design, Weights weights, long seed, Progress progress) {
        this.design = design;
        this.weights = weights;
        random = new SplittableRandom(seed);
        measured = new double[design.frame(design.steps() - 1) + 1];
        predicted = new double[measured.length];
        for (int step = 0; step < design.steps(); step++) {
            measured[design.frame(step)] += design.count(step);
        }
        // Bursts could feed on themselves without end, so traces and counts stay within what was seen.
        ceilings = design.highestTraces();
        mostSpikes = design.trials().stream().mapToInt(this::mostInABin).max().orElseThrow();
        double steps = design.seconds(design.trials()) / design.basis().binSeconds();
        int runs = design.basis().inputs().isEmpty()
                ? 0
                : (int) Math.ceil(Math.min(SPIKES / (double) Math.max(1, design.spikes()), STEPS / Math.max(1, steps)));
        Progress.Stage stage = progress.begin("Predicting the spike-triggered average", runs);
        for (int run = 0; run < runs; run++) {
            design.trials().forEach(this::simulate);
            stage.advance(1);
        }
    }

    /** A row for each input and lag, in the stimulus's standard deviations. */
    Table toTable() {
        Basis basis = design.basis();
        int lags = basis.reach();
        double[] seen = averages(measured);
        double[] expected = averages(predicted);
        return Table.ofRows(seen.length)
                .withTexts("input", row -> basis.inputs().get(row / lags).name())
                .withNumbers("lag_s", row -> (row % lags) / (1 / basis.lagSeconds()))
                .withNumbers("observed", row -> seen[row])
                .withNumbers("predicted", row -> expected[row]);
    }

    /** The most spikes that a trial has within a bin's time, and at least one. */
    private int mostInABin(Stretch trial) {
        int most = 1;
        for (int step = trial.first(), oldest = step, count = 0; step < trial.end(); step++) {
            count += design.count(step);
            while (design.start(step) - design.start(oldest) > design.basis().binSeconds() * ALMOST) {
                count -= design.count(oldest++);
            }
            most = Math.max(most, count);
        }
        return most;
    }

    private double[] averages(double[] spikes) {
        int lags = design.basis().reach();
        double total = Arrays.stream(spikes).sum() + Double.MIN_NORMAL;
        double[] averages = new double[design.basis().inputs().size() * lags];
        for (int row = 0; row < averages.length; row++) {
            int input = row / lags;
            for (int frame = lags; frame < spikes.length; frame++) {
                averages[row] += spikes[frame] * design.stimulus(input, frame - row % lags);
            }
            averages[row] /= total;
        }
        return averages;
    }

    private void simulate(Stretch trial) {
        Neuron neuron = new Neuron(trial);
        double bin = design.basis().binSeconds();
        for (int step = trial.first(); step < trial.end(); step++) {
            // The steps of continuous time follow the real spikes, so they are cut finer.
            int parts =
                    (int) Math.ceil(design.length(step) / bin * (design.basis().continuous() ? 2 : 1));
            for (int part = 0; part < parts; part++) {
                neuron.live(design.frame(step), design.length(step) / parts);
            }
        }
    }

    /** The model as it runs through one trial. */
    private final class Neuron {
        private final int firstFrame;
        private final double[][][] filters = new double[weights.states][weights.states][];
        private final double[][][] outputs = new double[weights.states][weights.states][];
        private final double[] traces = new double[ceilings.length];
        private int state;

        Neuron(Stretch trial) {
            firstFrame = design.frame(trial.first());
            for (int from = 0; from < weights.states; from++) {
                for (int to = 0; to < weights.states; to++) {
                    filters[from][to] = weights.filter(from, to);
                    outputs[from][to] = design.stimulusOutput(trial, filters[from][to]);
                }
            }
            state = Vectors.draw(weights.initial(), random);
        }

        void live(int frame, double seconds) {
            double[] odds = new double[weights.states];
            for (int to = 0; to < odds.length; to++) {
                odds[to] = to == state ? 1 : Weights.switchingHz(output(to, frame)) * seconds;
            }
            state = Vectors.draw(odds, random);
            double mean = weights.firingHz(output(state, frame)) * seconds;
            int count = 0;
            for (double waited = random.nextExponential(); waited < mean && count < mostSpikes; count++) {
                waited += random.nextExponential();
            }
            predicted[frame] += count;
            for (int trace = 0; trace < traces.length; trace++) {
                double kept = Math.exp(-seconds / design.basis().decaySeconds().get(trace));
                traces[trace] = Math.min(ceilings[trace], count + kept * traces[trace]);
            }
        }

        private double output(int to, int frame) {
            double output = outputs[state][to][frame - firstFrame];
            for (int trace = 0; trace < traces.length; trace++) {
                output += filters[state][to][design.basis().historyColumn(trace)] * traces[trace];
            }
            return output;
        }
    }
}
