/** The parts from which {@link markovj.sorting.RecordingSimulation} makes an extracellular recording. */
package markovj.sorting.simulation;
