package markovj.states.glm;

import java.util.stream.IntStream;
import markovj.data.Table;
import markovj.dsp.Vectors;
import markovj.states.glm.design.Design;

/** What a model infers of the states of a recording: their posteriors, and the time, spikes and switches of each. */
public final class Occupancy {
    private final Design design;
    private final int states;
    private final double[][] posteriors;
    private final double[] seconds;
    private final double[] spikes;
    private final double[][] switches;
    private final int[] trialOfStep;

    /** The steps that take time, which leaves out the spikes of continuous time. */
    private final int[] rows;

    private double logLikelihood;

    Occupancy(Design design, Weights weights) {
        this.design = design;
        states = weights.states;
        posteriors = new double[states][design.steps()];
        seconds = new double[states];
        spikes = new double[states];
        switches = new double[states][states];
        trialOfStep = new int[design.steps()];
        rows = IntStream.range(0, design.steps())
                .filter(step -> design.length(step) > 0)
                .toArray();
        for (int trial = 0; trial < design.trials().size(); trial++) {
            add(trial, Pass.of(design, design.trials().get(trial), weights));
        }
    }

    /** Of the counts in bins, or of the spike times as a density in seconds. */
    public double logLikelihood() {
        return logLikelihood + design.countingTerm();
    }

    /** The gain over the recording's own mean rate. */
    public double bitsPerSpike() {
        double constant = design.logLikelihoodAt(design.rateHz(design.trials()), design.trials());
        return HeldOut.bitsPerSpike(logLikelihood - constant, design.spikes());
    }

    /** The states from the lowest mean rate to the highest. */
    int[] byRate() {
        return Vectors.order(states, this::rateHz);
    }

    double posterior(int state, int step) {
        return posteriors[state][step];
    }

    /** A row for each bin or step, with its most probable state and the probability of each. */
    public Table path() {
        Table table = Table.ofRows(rows.length)
                .withTexts("trial", row -> design.trialName(trialOfStep[rows[row]]))
                .withNumbers("time_s", row -> design.start(rows[row]))
                .withIntegers("state", row -> likeliest(rows[row]));
        for (int state = 0; state < states; state++) {
            double[] posterior = posteriors[state];
            table = table.withNumbers("p_" + state, row -> Math.min(1, posterior[rows[row]]));
        }
        return table;
    }

    /** A row for each state. One that is left less than once is given all its time as its dwell. */
    public Table parameters() {
        double total = design.seconds(design.trials());
        return Table.ofRows(states)
                .withIntegers("state", state -> state)
                .withNumbers("occupancy", state -> seconds[state] / total)
                .withNumbers("rate_hz", this::rateHz)
                .withNumbers("exits", this::exits)
                .withNumbers("mean_dwell_s", state -> seconds[state] / Math.max(1, exits(state)));
    }

    private double rateHz(int state) {
        return seconds[state] > 0 ? spikes[state] / seconds[state] : 0;
    }

    private double exits(int state) {
        return IntStream.range(0, states).mapToDouble(to -> switches[state][to]).sum();
    }

    int likeliest(int step) {
        int best = 0;
        for (int state = 1; state < states; state++) {
            best = posteriors[state][step] > posteriors[best][step] ? state : best;
        }
        return best;
    }

    private void add(int trial, Pass pass) {
        logLikelihood += pass.smooth();
        for (int state = 0; state < states; state++) {
            for (int step = 0; step < pass.stretch.steps(); step++) {
                double posterior = pass.posteriors[state][step];
                posteriors[state][pass.stretch.first() + step] = posterior;
                trialOfStep[pass.stretch.first() + step] = trial;
                seconds[state] += posterior * pass.length(step);
                spikes[state] += posterior * pass.count(step);
                for (int to = 0; to < states; to++) {
                    switches[state][to] += to == state ? 0 : pass.switches[state][to][step];
                }
            }
        }
    }
}
