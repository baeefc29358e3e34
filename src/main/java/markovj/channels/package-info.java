/**
 * Ion channels, from a patch-clamp record to rate constants. The entries are {@link
 * markovj.channels.ChannelIdealization}, {@link markovj.channels.KineticFitting}, {@link
 * markovj.channels.FluctuationAnalysis} and {@link markovj.channels.ChannelSimulation}.
 */
package markovj.channels;
