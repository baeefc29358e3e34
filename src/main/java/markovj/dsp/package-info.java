/**
 * Arithmetic and signal processing that the core and the methods share. Images are arrays of rows, because the JIT
 * vectorises a loop only when all its arrays take the same index. Not part of the offered API.
 */
package markovj.dsp;
