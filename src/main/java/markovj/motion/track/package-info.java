/**
 * Tracks one plane of a movie: learns the reference and the statistics of the motion from a sample of it, then follows
 * the whole movie block by block. Not part of the offered API.
 */
package markovj.motion.track;
