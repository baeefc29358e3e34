/** Explains whitened voltage as a sum of spikes with known templates: the pruned factorial ring decoder. */
package markovj.sorting.decoding;
