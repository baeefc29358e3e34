package markovj.sorting.bayes;

import java.util.List;
import markovj.sorting.bayes.model.Trains;

/**
 * Where the chains begin.
 *
 * @param recording whitened for the noise that the best start leaves
 * @param candidates for each number of neurons to be tried, in rising order, its starts with the best first
 * @param best the start with most evidence
 */
public record Starts(Recording recording, List<List<Trains>> candidates, Trains best) {}
