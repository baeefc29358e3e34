/**
 * Reads signals from tables, sounds, electrophysiology formats and arrays. Not part of the Java API.
 *
 * <p>Start at {@link markovj.io.signal.SignalFile}, which hands a file to {@link markovj.io.signal.TableSignal} or to
 * the package {@code binary}. Each reader returns every channel, with the rate if the file states one; {@link
 * markovj.io.signal.SignalReadOptions} then applies the user's options.
 */
package markovj.io.signal;
