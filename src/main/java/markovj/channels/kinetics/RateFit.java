package markovj.channels.kinetics;

import java.util.List;
import markovj.data.kinetics.Mechanism;

/**
 * Fitted rates.
 *
 * @param errors for each rate
 * @param parameters how many were free
 */
public record RateFit(
        Mechanism mechanism,
        List<Uncertainty> errors,
        double logLikelihood,
        int parameters,
        Method method,
        int iterations,
        boolean converged) {

    /** How the rates were found. */
    public enum Method {
        CLOSED_FORM,
        SEARCH,
        AS_GIVEN
    }

    /** Standard errors, which are zero for what was not fitted. */
    public record Uncertainty(double ofLog, double ofPerMillivolt, boolean determined) {
        /** A rate that is not known to within a factor of two is not determined. */
        static final double LIMIT = Math.log(2);
    }
}
