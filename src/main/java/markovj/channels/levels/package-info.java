/**
 * The hidden Markov model of a patch-clamp trace: levels on a drifting baseline, with mains hum, seen through a filter
 * and in coloured noise. Not part of the Java API.
 *
 * <p>{@link markovj.channels.levels.Idealizer} is the outline. {@code LadderSearch} first finds a ladder: evenly spaced
 * levels, its rungs, in white noise. {@code Enrichment} makes a full {@code LevelModel} of that, whose states are a
 * {@code StateSpace} and whose emissions are a {@code Response}. {@code Trainer} fits either by EM, with a {@code Pass}
 * of the core's forward-backward for the E-step and {@code Moments} for the M-step.
 */
package markovj.channels.levels;
