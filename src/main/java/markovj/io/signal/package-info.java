/**
 * Reads signals from tables, sounds, electrophysiology formats and arrays. Not part of the Java API.
 *
 * <p>{@link markovj.io.signal.SignalFile} picks the reader. Each reader returns every channel, with the rate if the
 * file states one; the user's options are applied to the result in one place.
 */
package markovj.io.signal;
