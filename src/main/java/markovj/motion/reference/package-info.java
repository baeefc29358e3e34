/**
 * The image of the tissue at rest, built from a sample of frames and freed of noise, and the comparison of a frame with
 * it. Not part of the offered API.
 */
package markovj.motion.reference;
