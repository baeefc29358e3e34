/**
 * Turns a movie's pages into frames that can be compared: counted in photons, with the pixels that show no tissue
 * marked as unseen and the odd lines in register with the even ones. Not part of the offered API.
 */
package markovj.motion.scan;
