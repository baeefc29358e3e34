package markovj.states.population;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import markovj.dsp.Matrices;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;
import markovj.hmm.emission.Poisson;
import markovj.states.spikes.SpikeCounts;

/** The core's {@link Poisson} for {@link SpikeCounts} alone. A bin costs its spikes, however many units are silent. */
public final class SparsePoisson implements Emissions<SparsePoisson> {
    /** As in the core, so that a unit which was silent in training may still fire. */
    private static final double LEAST_MEAN = 1e-12;

    private static final double[] LOGS =
            IntStream.range(0, 64).mapToDouble(Math::log).toArray();

    private final double[][] means;
    private final double[][] logMeansByUnit;
    private final double[] totals;

    /** Takes the mean counts a bin, indexed {@code [state][unit]}. */
    public SparsePoisson(double[][] means) {
        this.means = Matrices.checked(means, means[0].length);
        logMeansByUnit = Matrices.of(dimensions(), states(), (unit, state) -> Math.log(mean(state, unit)));
        totals = Arrays.stream(means)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
    }

    /** One state that fits all the counts. */
    public static SparsePoisson pooled(List<Observations> sequences) {
        return StateSearch.pooled(
                new SparsePoisson(new double[1][sequences.get(0).dimensions()]), sequences);
    }

    /** The mean count in a bin, which is never quite zero. */
    public double mean(int state, int unit) {
        return Math.max(LEAST_MEAN, means[state][unit]);
    }

    @Override
    public int states() {
        return means.length;
    }

    @Override
    public int dimensions() {
        return means[0].length;
    }

    @Override
    public void logLikelihoods(Observations observations, int bin, double[] into) {
        SpikeCounts counts = (SpikeCounts) observations;
        for (int state = 0; state < totals.length; state++) {
            into[state] = -totals[state];
        }
        int previous = -1;
        int repeats = 0;
        for (int spike = counts.firstSpike(bin), end = counts.firstSpike(bin + 1); spike < end; spike++) {
            int unit = counts.unit(spike);
            repeats = unit == previous ? repeats + 1 : 1;
            previous = unit;
            // A unit's nth spike in a bin brings the factor n of the count's factorial.
            double logRepeats = repeats < LOGS.length ? LOGS[repeats] : Math.log(repeats);
            double[] logMeans = logMeansByUnit[unit];
            for (int state = 0; state < logMeans.length; state++) {
                into[state] += logMeans[state] - logRepeats;
            }
        }
    }

    /** Each unit's spikes, and then the bins. */
    @Override
    public double[][] emptySums() {
        return new double[states()][dimensions() + 1];
    }

    @Override
    public void accumulate(Observations observations, int bin, double[] weights, double[][] sums) {
        SpikeCounts counts = (SpikeCounts) observations;
        int first = counts.firstSpike(bin);
        int end = counts.firstSpike(bin + 1);
        for (int state = 0; state < sums.length; state++) {
            double[] row = sums[state];
            double weight = weights[state];
            row[row.length - 1] += weight;
            for (int spike = first; spike < end && weight > 0; spike++) {
                row[counts.unit(spike)] += weight;
            }
        }
    }

    @Override
    public SparsePoisson estimate(double[][] sums) {
        return new SparsePoisson(Matrices.of(states(), dimensions(), (state, unit) -> {
            double bins = sums[state][dimensions()];
            return bins > LEAST_MEAN ? sums[state][unit] / bins : means[state][unit];
        }));
    }

    @Override
    public SparsePoisson select(int... states) {
        return new SparsePoisson(Matrices.rows(means, states));
    }

    @Override
    public void draw(int state, double[][] rows, int step, RandomGenerator random) {
        new Poisson(means).draw(state, rows, step, random);
    }

    @Override
    public int freeParameters() {
        return states() * dimensions();
    }
}
