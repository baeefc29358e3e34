/**
 * Finds each line's shift to about a pixel, however far it is: first the whole frame's by cross-correlation, then each
 * line's as the hidden state of a random walk on a grid. Not part of the offered API.
 */
package markovj.motion.search;
