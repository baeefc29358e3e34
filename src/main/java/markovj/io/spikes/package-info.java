/** Spike trains from tables and Phy folders, and the labels of trials. Not part of the Java API. */
package markovj.io.spikes;
