/**
 * The likelihood of dwell lists under a mechanism, with the exact correction for missed events, and its maximisation.
 * Not part of the Java API.
 *
 * <p>Start at {@link markovj.channels.kinetics.RateSearch}, which climbs the {@code Likelihood} of each {@link
 * markovj.channels.kinetics.Experiment}. The matrix of a dwell is a {@code Sojourn}'s: {@code ExactStart} for a brief
 * one, and {@code Modes} for the rest. Vectors are rows. A is the set of states at one level, and F all the others.
 */
package markovj.channels.kinetics;
