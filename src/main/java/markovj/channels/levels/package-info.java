/**
 * The hidden Markov model of a patch-clamp trace: levels on a drifting baseline, with mains hum, seen through a filter
 * and in coloured noise. {@link markovj.channels.levels.Idealizer} is the outline. Not part of the Java API.
 */
package markovj.channels.levels;
