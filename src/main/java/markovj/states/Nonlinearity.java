package markovj.states;

/**
 * How a filter's output u becomes a firing rate, as a multiple of the unit's mean rate. Each is convex and log-concave,
 * so the fit within a state has one maximum (Paninski 2004).
 */
public enum Nonlinearity {
    /** exp(u): the inputs multiply the rate. */
    EXPONENTIAL,
    /** log(1 + exp(u)): strong inputs add to the rate. */
    SOFTPLUS,
    /** exp(u) below zero and 1 + u + u^2 / 2 above it, as in Escola et al. (2011). */
    QUADRATIC;

    /** f(u). */
    public double value(double u) {
        return switch (this) {
            case EXPONENTIAL -> Math.exp(u);
            case SOFTPLUS -> Math.max(u, 0) + Math.log1p(Math.exp(-Math.abs(u)));
            case QUADRATIC -> u > 0 ? 1 + u + u * u / 2 : Math.exp(u);
        };
    }

    /** f'(u) / f(u), given u and {@link #value}. */
    public double logSlope(double u, double value) {
        return switch (this) {
            case EXPONENTIAL -> 1;
            case SOFTPLUS -> -Math.expm1(-value) / value;
            case QUADRATIC -> u > 0 ? (1 + u) / value : 1;
        };
    }
}
