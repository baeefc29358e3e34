package markovj.channels;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.channels.kinetics.Clamp;
import markovj.channels.noise.Blocks;
import markovj.channels.noise.Covariances;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.Mechanism;
import markovj.dsp.Vectors;

/**
 * Counts the channels of each type in a steady current. Its mean and its autocovariance are sums over the channels, so
 * both are linear in their numbers.
 *
 * @param mechanism a type for each of its {@link Mechanism#parts}, with rates that are taken as known
 * @param conditions of which only the concentration and a constant voltage are used
 * @param unitaryCurrents for each type, in the signal's unit; empty to find that of a single type
 * @param baseline the current with every channel shut; NaN if it is unknown, and then the mean is not matched
 * @param filterHz the cut-off of the recording filter, or 0 for none
 */
public record FluctuationAnalysis(
        Mechanism mechanism,
        Conditions conditions,
        List<Double> unitaryCurrents,
        double baseline,
        double filterHz,
        Statistic statistic) {

    private static final int MAX_TYPES = 8;
    private static final int MIN_LAGS = 16;
    private static final int MAX_LAGS = 1 << 16;

    /** Lags are taken until every type's correlation has fallen to this. */
    private static final double FORGOTTEN = 1e-4;

    /** Above this mean squared misfit, in standard errors, the mechanism does not describe the record. */
    private static final double POOR_FIT = 5;

    /** What is matched, beside the mean. */
    public enum Statistic {
        SPECTRUM,
        COVARIANCE
    }

    /** One channel of a type, for a unitary current of 1. */
    record ChannelType(String name, Mechanism mechanism, Clamp clamp) {
        ChannelType {
            double open = clamp.openProbability(mechanism);
            InputException.require(
                    open > 0 && open < 1, "At equilibrium, the states %s never open or never shut.", name);
        }

        double openProbability() {
            return clamp.openProbability(mechanism);
        }

        double mean() {
            return Vectors.dot(clamp.holding(mechanism).equilibrium(), currents());
        }

        double[] covariance(int lags, double rate, double cutoffHz) {
            return Covariances.ofChannel(clamp.holding(mechanism), currents(), lags, rate, cutoffHz);
        }

        private double[] currents() {
            return IntStream.range(0, mechanism.states().size())
                    .mapToDouble(state -> (double) mechanism.level(state) / mechanism.highestLevel())
                    .toArray();
        }
    }

    public FluctuationAnalysis {
        unitaryCurrents = List.copyOf(unitaryCurrents);
        int types = mechanism.parts().size();
        InputException.require(types <= MAX_TYPES, "At most %d types can be told apart, not %d.", MAX_TYPES, types);
        InputException.require(
                unitaryCurrents.size() == types || (unitaryCurrents.isEmpty() && types == 1 && !Double.isNaN(baseline)),
                "Give a unitary current for each of the mechanism's %d types. Only that of a single type can be found,"
                        + " and only from the mean.",
                types);
        InputException.require(
                unitaryCurrents.stream().allMatch(current -> current != 0 && Double.isFinite(current)),
                "A unitary current must be a number other than zero.");
        InputException.require(
                Clamp.of(conditions).voltage().isConstant(), "Fluctuations are analysed at one constant voltage.");
        InputException.require(filterHz >= 0, "The filter's cut-off cannot be %s Hz.", filterHz);
        conditions.requireFor(mechanism, "the record");
    }

    public Fluctuations fit(Signal signal, Progress progress) {
        Progress.Stage stage = progress.begin("Matching the fluctuations", 2);
        Current current = Current.of(signal, Blocks.COUNT * MIN_LAGS, List.of());
        InputException.require(
                Arrays.stream(current.values)
                                .filter(Double::isFinite)
                                .distinct()
                                .limit(2)
                                .count()
                        > 1,
                "The current is constant, so it has no fluctuations.");
        InputException.require(
                filterHz == 0 || filterHz > current.rate / 1000,
                "A cut-off of %s Hz is below a thousandth of the sampling rate. Give it in hertz.",
                filterHz);
        List<ChannelType> types = mechanism.parts().stream()
                .map(part -> new ChannelType(String.join(" ", part.states()), part, Clamp.of(conditions)))
                .toList();
        int lags = lags(types, current, progress);
        stage.advance(1);
        Fluctuations fit = new Fluctuations(current, types, new FluctuationFit(this, current, types, lags));
        stage.advance(1);
        if (!(fit.misfit() < POOR_FIT)) {
            progress.warn(
                    "The mechanism describes these fluctuations poorly, so the counts are doubtful. Check its rates,"
                            + " the unitary currents, the baseline and the filter, and that the current is steady.");
        }
        return fit;
    }

    private static int lags(List<ChannelType> types, Current current, Progress progress) {
        int longestSweep = IntStream.range(1, current.starts.length)
                .map(sweep -> current.starts[sweep] - current.starts[sweep - 1])
                .max()
                .orElseThrow();
        int most = Math.min(MAX_LAGS, Math.min(longestSweep, current.values.length / Blocks.COUNT) / 2);
        int lags = MIN_LAGS;
        while (2 * lags <= most && correlation(types, lags / current.rate) > FORGOTTEN) {
            lags *= 2;
        }
        if (correlation(types, lags / current.rate) > Math.sqrt(FORGOTTEN)) {
            progress.warn("The record is short for the channels' slowest gating, so the errors are understated.");
        }
        return lags;
    }

    private static double correlation(List<ChannelType> types, double seconds) {
        return types.stream()
                .map(type -> type.covariance(2, 1 / seconds, 0))
                .mapToDouble(covariance -> Math.abs(covariance[1] / covariance[0]))
                .max()
                .orElseThrow();
    }
}
