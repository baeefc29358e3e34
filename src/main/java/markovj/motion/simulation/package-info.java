/** A made-up piece of cortex and its motion, for movies whose truth is known. Not part of the offered API. */
package markovj.motion.simulation;
