/** Moves the lines of a frame back to where the tissue lies in the reference. Not part of the offered API. */
package markovj.motion.warp;
