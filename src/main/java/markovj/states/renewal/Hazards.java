package markovj.states.renewal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;
import markovj.states.population.StateSearch;

/**
 * Renewal firing, for {@link Ages} alone: each unit fires at the hazard that its {@link Wait} in the current state has
 * at the time since its last spike (Danoczy and Hahnloser 2006). Hazards are interpolated on the grid of ages.
 */
final class Hazards implements Emissions<Hazards> {
    /** A state this improbable in a step adds nothing that could change a fit. */
    private static final double NEGLIGIBLE = 1e-10;

    private final List<List<Wait>> waits;
    private final int states;
    /** The cumulative hazard, and the log density of an interval, indexed {@code [unit][node * states + state]}. */
    private final double[][] cumulative;

    private final double[][] logDensity;

    /** Takes a list for each state, with a wait for each unit. */
    Hazards(List<List<Wait>> waits) {
        this.waits = waits.stream().map(List::copyOf).toList();
        states = waits.size();
        cumulative = new double[dimensions()][Ages.NODES * states];
        logDensity = new double[dimensions()][Ages.NODES * states];
        for (int state = 0; state < states; state++) {
            for (int unit = 0; unit < dimensions(); unit++) {
                tabulate(state, unit);
            }
        }
    }

    /** One state that fits all the trials. */
    static Hazards pooled(Law law, List<Observations> trials) {
        Hazards first = new Hazards(List.of(Collections.nCopies(trials.get(0).dimensions(), new Wait(law, 0, 1))));
        return StateSearch.pooled(first, trials);
    }

    /** The family, which all the waits share. */
    Law law() {
        return waits.get(0).get(0).law();
    }

    List<List<Wait>> waits() {
        return waits;
    }

    @Override
    public int states() {
        return states;
    }

    @Override
    public int dimensions() {
        return waits.get(0).size();
    }

    @Override
    public void logLikelihoods(Observations observations, int step, double[] into) {
        Ages ages = (Ages) observations;
        Arrays.fill(into, 0);
        for (int unit = 0; unit < cumulative.length; unit++) {
            read(cumulative[unit], ages.age(step, unit), 1, into);
            read(cumulative[unit], ages.age(step + 1, unit), -1, into);
        }
        for (int interval = ages.firstInterval(step); interval < ages.firstInterval(step + 1); interval++) {
            read(logDensity[ages.unit(interval)], ages.length(interval), 1, into);
        }
    }

    /** For each unit and node, what {@link WaitFit} reads. */
    @Override
    public double[][] emptySums() {
        return new double[states][2 * Ages.NODES * dimensions()];
    }

    @Override
    public void accumulate(Observations observations, int step, double[] weights, double[][] sums) {
        Ages ages = (Ages) observations;
        for (int state = 0; state < states; state++) {
            double weight = weights[state];
            if (weight < NEGLIGIBLE) {
                continue;
            }
            for (int unit = 0; unit < cumulative.length; unit++) {
                deposit(sums[state], 2 * Ages.NODES * unit + 1, ages.age(step, unit), -weight);
                deposit(sums[state], 2 * Ages.NODES * unit + 1, ages.age(step + 1, unit), weight);
            }
            for (int interval = ages.firstInterval(step); interval < ages.firstInterval(step + 1); interval++) {
                int first = 2 * Ages.NODES * ages.unit(interval);
                deposit(sums[state], first, ages.length(interval), weight);
                deposit(sums[state], first + 1, ages.length(interval), weight);
            }
        }
    }

    @Override
    public Hazards estimate(double[][] sums) {
        return new Hazards(IntStream.range(0, states)
                .mapToObj(state -> IntStream.range(0, dimensions())
                        .mapToObj(unit -> new WaitFit(sums[state], 2 * Ages.NODES * unit)
                                .improve(waits.get(state).get(unit)))
                        .toList())
                .toList());
    }

    @Override
    public Hazards select(int... chosen) {
        return new Hazards(Arrays.stream(chosen).mapToObj(waits::get).toList());
    }

    /** Rows of counts cannot hold spike times, so there is nothing to draw into. */
    @Override
    public void draw(int state, double[][] rows, int step, RandomGenerator random) {
        throw new UnsupportedOperationException("Renewal states are simulated as spike times");
    }

    @Override
    public int freeParameters() {
        return states * dimensions() * (law() == Law.EXPONENTIAL ? 1 : 2);
    }

    private void tabulate(int state, int unit) {
        Wait wait = waits.get(state).get(unit);
        double logSpread = Math.log(wait.spread());
        for (int node = 0; node < Ages.NODES; node++) {
            double logSeconds = Ages.logSeconds(node);
            double z = wait.standard(logSeconds);
            double spent = node == 0 ? 0 : wait.law().cumulative(z);
            cumulative[unit][node * states + state] = spent;
            logDensity[unit][node * states + state] = wait.law().logHazard(z) - logSpread - logSeconds - spent;
        }
    }

    private void read(double[] table, float place, double sign, double[] into) {
        int node = (int) place;
        double above = sign * (place - node);
        double below = sign - above;
        for (int state = 0, at = node * states; state < states; state++, at++) {
            into[state] += below * table[at] + above * table[at + states];
        }
    }

    private static void deposit(double[] sums, int first, float place, double weight) {
        int node = (int) place;
        double above = weight * (place - node);
        sums[first + 2 * node] += weight - above;
        sums[first + 2 * node + 2] += above;
    }
}
