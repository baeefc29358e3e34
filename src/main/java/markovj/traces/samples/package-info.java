/**
 * The signal as Fit HMM holds it, which is {@link markovj.traces.samples.Traces}, and what is measured on it without a
 * model: its noise, its wild samples, and the dwells of a path. Not part of the Java API.
 */
package markovj.traces.samples;
