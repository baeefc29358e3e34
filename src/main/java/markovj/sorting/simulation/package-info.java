/** The parts of a simulated extracellular recording. */
package markovj.sorting.simulation;
