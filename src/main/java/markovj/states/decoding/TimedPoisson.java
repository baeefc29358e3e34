package markovj.states.decoding;

import java.util.Arrays;
import java.util.List;
import markovj.data.ModelFields;
import markovj.dsp.Matrices;
import markovj.states.spikes.SpikeCounts;

/**
 * Poisson neurons in {@link Slots}. A label's rates are the pooled ones times a smooth factor that is shrunk to one.
 */
final class TimedPoisson implements Family<SpikeCounts> {
    private final Slots slots;
    /** The mean count in a bin, indexed {@code [slot][unit]}. */
    private final double[][] pooled;

    private final int units;

    private TimedPoisson(Slots slots, double[][] pooled) {
        this.slots = slots;
        units = pooled[0].length;
        this.pooled = Matrices.checked(pooled, units);
    }

    static TimedPoisson learn(Slots slots, List<SpikeCounts> trials) {
        int units = trials.get(0).dimensions();
        TimedPoisson blank = new TimedPoisson(slots, new double[slots.count()][units]);
        double[] sums = blank.emptySums();
        trials.forEach(trial -> blank.accumulate(trial, sums));
        int width = units + 1;
        return new TimedPoisson(
                slots,
                Matrices.of(
                        slots.count(),
                        units,
                        (slot, unit) -> sums[slot * width + unit] / Math.max(1, sums[slot * width + units])));
    }

    static TimedPoisson read(String prefix, ModelFields fields) {
        return new TimedPoisson(
                fields.get(prefix + "slots", Slots.class), fields.get(prefix + "counts", double[][].class));
    }

    @Override
    public SpikeCounts prepare(SpikeCounts trial) {
        return trial;
    }

    /** For each slot, each unit's spikes and then the bins. */
    @Override
    public double[] emptySums() {
        return new double[slots.count() * (units + 1)];
    }

    @Override
    public void accumulate(SpikeCounts trial, double[] sums) {
        for (int bin = 0; bin < trial.steps(); bin++) {
            int row = slots.of(bin) * (units + 1);
            sums[row + units]++;
            for (int spike = trial.firstSpike(bin); spike < trial.firstSpike(bin + 1); spike++) {
                sums[row + trial.unit(spike)]++;
            }
        }
    }

    @Override
    public Model<SpikeCounts> adapt(double[] sums) {
        int width = units + 1;
        double[] ifPooled = new double[sums.length];
        Arrays.setAll(
                ifPooled, i -> i % width == units ? 0 : sums[i - i % width + units] * pooled[i / width][i % width]);
        double[] seen = slots.smoothed(sums);
        double[] expected = slots.smoothed(ifPooled);
        double[] logFactors = new double[sums.length];
        double[] totals = new double[slots.count()];
        for (int slot = 0; slot < totals.length; slot++) {
            for (int unit = 0, at = slot * width; unit < units; unit++, at++) {
                double factor = Family.shrunk(seen[at], expected[at]);
                logFactors[at] = Math.log(factor);
                totals[slot] += factor * pooled[slot][unit];
            }
        }
        return trial -> {
            double[] terms = new double[trial.steps()];
            for (int bin = 0; bin < terms.length; bin++) {
                int slot = slots.of(bin);
                double term = -totals[slot];
                for (int spike = trial.firstSpike(bin); spike < trial.firstSpike(bin + 1); spike++) {
                    term += logFactors[slot * width + trial.unit(spike)];
                }
                terms[bin] = term;
            }
            return terms;
        };
    }

    @Override
    public void write(String prefix, ModelFields fields) {
        fields.with(prefix + "slots", slots).with(prefix + "counts", pooled);
    }
}
