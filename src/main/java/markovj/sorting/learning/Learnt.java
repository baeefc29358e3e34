package markovj.sorting.learning;

import java.util.List;

/**
 * The result of training.
 *
 * @param converged whether it settled before its limit of rounds
 */
public record Learnt<T>(List<T> templates, boolean converged) {}
