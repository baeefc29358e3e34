/** Spikes in extracellular recordings: their detection, sorting and simulation. */
package markovj.sorting;
