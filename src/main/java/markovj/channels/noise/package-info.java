/** The recording filter, and the second moments of a current with their fit. Not part of the Java API. */
package markovj.channels.noise;
