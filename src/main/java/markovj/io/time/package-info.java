/**
 * Time as files give it: the names of its columns and units, and the stamps from which {@link markovj.io.time.TimeGrid}
 * makes a sampling rate, sweeps and missing samples. Not part of the Java API.
 */
package markovj.io.time;
