package markovj.sorting;

import markovj.data.InputException;
import markovj.sorting.sampling.Convergence;

/**
 * How long a Gibbs sampler runs.
 *
 * @param iterations the sweeps of each chain, with the burn-in; 0 takes a number that suits the recording's length
 * @param burnIn the first sweeps, which are left out; -1 takes a quarter
 */
public record Sampling(int iterations, int burnIn, int chains, long seed) {
    public static final Sampling DEFAULTS = new Sampling(0, -1, 4, 1);

    public Sampling {
        InputException.require(
                iterations >= 0 && burnIn >= -1 && chains >= 1,
                "The iterations and the burn-in cannot be negative, and there must be a chain.");
        InputException.require(
                iterations == 0 || iterations - (burnIn < 0 ? iterations / 4 : burnIn) >= Convergence.FEWEST_DRAWS,
                "The iterations, %d, include the burn-in, and must leave %d sweeps after it. Raise them.",
                iterations,
                Convergence.FEWEST_DRAWS);
    }

    /** The same with nothing left open. Unless the iterations are given, so many sweeps follow the burn-in. */
    public Sampling keeping(int sweeps) {
        int burnt = burnIn >= 0 ? burnIn : iterations > 0 ? iterations / 4 : sweeps / 3;
        return new Sampling(iterations > 0 ? iterations : burnt + sweeps, burnt, chains, seed);
    }
}
