/**
 * The likelihood of dwell lists under a mechanism, with the exact correction for missed events, and its maximisation.
 * Vectors are rows. A is the set of states at one level, and F all the others. Not part of the Java API.
 */
package markovj.channels.kinetics;
