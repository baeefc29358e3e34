/**
 * Explains whitened voltage as a sum of spikes with known templates. Start at {@link
 * markovj.sorting.decoding.Explanation}; {@link markovj.sorting.decoding.Bank} has the likelihood, and {@link
 * markovj.sorting.decoding.PrunedDecoder} the search.
 */
package markovj.sorting.decoding;
