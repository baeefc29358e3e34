/**
 * The binary formats of signals, a reader for each. {@link markovj.io.signal.binary.BinarySignals} picks one. Not part
 * of the Java API.
 */
package markovj.io.signal.binary;
