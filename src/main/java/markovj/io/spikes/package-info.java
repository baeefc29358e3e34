/**
 * Spike trains and the labels of trials. {@link markovj.io.spikes.SpikeTables} reads tables, {@link
 * markovj.io.spikes.PhyFolder} Phy's folders, and {@link markovj.io.spikes.PhyWriter} saves one. Not part of the Java
 * API.
 */
package markovj.io.spikes;
