package markovj.channels;

import java.util.List;
import java.util.stream.IntStream;
import markovj.channels.kinetics.Experiment;
import markovj.channels.kinetics.RateFit;
import markovj.channels.kinetics.RateSearch;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.Dwells;
import markovj.data.kinetics.Mechanism;

/**
 * Fits the rates of one channel's mechanism to its dwells, by maximum likelihood.
 *
 * @param mechanism whose rates are the first guess
 * @param defaults for what a record does not state
 * @param firstState the state in which each sweep begins; empty for equilibrium at the holding voltage
 * @param starts how many searches to make; those after the first start from scattered guesses
 */
public record KineticFitting(Mechanism mechanism, Conditions defaults, String firstState, int starts, long seed) {
    public KineticFitting {
        mechanism.requireConnected();
        InputException.require(starts >= 1, "A fit needs at least one start.");
    }

    public KineticFit fit(Dwells dwells, Progress progress) {
        List<Experiment> experiments = experiments(dwells, progress);
        RateFit fit = new RateSearch(mechanism, experiments, progress).fit(starts, seed);
        List<String> loose = IntStream.range(0, mechanism.rates().size())
                .filter(row -> !fit.errors().get(row).determined())
                .mapToObj(row -> mechanism.rates().get(row).name())
                .toList();
        if (!loose.isEmpty()) {
            progress.warn("The data do not determine " + String.join(", ", loose) + " to within a factor of two. Fix or"
                    + " tie some rates, drop a state, or add records at other concentrations or voltages.");
        }
        if (!fit.converged()) {
            progress.warn("The fit reached its iteration limit. To go on, give its rates as the mechanism.");
        }
        return new KineticFit(fit, experiments);
    }

    /** The likelihood and the predictions of the mechanism as it is. */
    public KineticFit evaluate(Dwells dwells, Progress progress) {
        List<Experiment> experiments = experiments(dwells, progress);
        return new KineticFit(new RateSearch(mechanism, experiments, progress).asGiven(), experiments);
    }

    private List<Experiment> experiments(Dwells dwells, Progress progress) {
        return dwells.recordings().stream()
                .map(recording -> Experiment.of(recording, defaults, mechanism, firstState, progress))
                .toList();
    }
}
