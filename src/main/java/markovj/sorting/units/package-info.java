/** Turns decoded spikes into units in the recording's own terms, with their quality, report and saved model. */
package markovj.sorting.units;
