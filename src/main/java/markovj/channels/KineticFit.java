package markovj.channels;

import java.util.List;
import java.util.Locale;
import markovj.channels.kinetics.Experiment;
import markovj.channels.kinetics.RateFit;
import markovj.data.Figure;
import markovj.data.SavedModel;
import markovj.data.Table;
import markovj.data.kinetics.Mechanism;

/** A mechanism with its fitted rates, and what it predicts of each record. */
public final class KineticFit {
    private final RateFit fit;
    private final List<Experiment> experiments;
    private final Predictions predictions;

    KineticFit(RateFit fit, List<Experiment> experiments) {
        this.fit = fit;
        this.experiments = experiments;
        predictions = new Predictions(fit.mechanism(), experiments);
    }

    public Mechanism mechanism() {
        return fit.mechanism();
    }

    /** The natural logarithm, with densities per second. */
    public double logLikelihood() {
        return fit.logLikelihood();
    }

    /** How many numbers were fitted. */
    public int parameters() {
        return fit.parameters();
    }

    /** How many dwells entered the likelihood. */
    public int dwells() {
        return experiments.stream().mapToInt(Experiment::fittedDwells).sum();
    }

    public double aic() {
        return 2.0 * parameters() - 2 * logLikelihood();
    }

    public double bic() {
        return parameters() * Math.log(dwells()) - 2 * logLikelihood();
    }

    /** {@code search}, {@code closed-form} or {@code as-given}. */
    public String method() {
        return fit.method().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean converged() {
        return fit.converged();
    }

    public int iterations() {
        return fit.iterations();
    }

    /** How many rates are not known to within a factor of two. */
    public int undetermined() {
        return (int) fit.errors().stream().filter(error -> !error.determined()).count();
    }

    /** The mechanism's table, with {@code rate_error}, {@code per_mv_error} and {@code determined}. */
    public Table rates() {
        return mechanism()
                .toTable()
                .withNumbers(
                        "rate_error",
                        row -> mechanism().rates().get(row).value()
                                * fit.errors().get(row).ofLog())
                .withNumbers("per_mv_error", row -> fit.errors().get(row).ofPerMillivolt())
                .withIntegers("determined", row -> fit.errors().get(row).determined() ? 1 : 0);
    }

    /** A row for each record, with its conditions as used. */
    public Table records() {
        return predictions.records();
    }

    /** The time constant and area of each exponential, with no dead time and with the record's. */
    public Table components() {
        return predictions.components();
    }

    /** The observed and predicted count in each bin of each histogram. */
    public Table histograms() {
        return predictions.histograms();
    }

    public Figure toFigure() {
        return predictions.figure(String.format(
                Locale.ROOT,
                "Fit Kinetics: %d states, %d dwells, log-likelihood %.2f",
                mechanism().states().size(),
                dwells(),
                logLikelihood()));
    }

    public SavedModel toModel() {
        return MechanismModel.save(mechanism());
    }

    /** The mechanism of a model that {@link #toModel} gave. */
    public static Mechanism mechanismOf(SavedModel model) {
        return MechanismModel.load(model);
    }
}
