/** Turns time stamps into a sampling rate, sweeps and missing samples. Not part of the Java API. */
package markovj.io.signal.time;
