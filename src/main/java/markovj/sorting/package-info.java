/**
 * Spikes in extracellular recordings: their detection, sorting and simulation. Each method has its entry class here,
 * and its workings in the sub-packages.
 *
 * <p>Start at {@link markovj.sorting.SpikeSorter}, which goes through {@code voltage}, {@code learning}, {@code
 * tracking} and {@code units} in turn, with {@code decoding} or {@code exact} for its inference. The others are {@link
 * markovj.sorting.SpikeDetection}, {@link markovj.sorting.BayesianSorter}, {@link markovj.sorting.BurstFinder}, {@link
 * markovj.sorting.MultiunitEstimation} and {@link markovj.sorting.RecordingSimulation}.
 */
package markovj.sorting;
