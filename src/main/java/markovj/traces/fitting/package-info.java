/**
 * How Fit HMM gets a model. {@link markovj.traces.fitting.Families} chooses the emissions. Then {@link
 * markovj.traces.fitting.Unaided} searches for the states, or {@link markovj.traces.fitting.Labels} learns them from
 * known classes. Not part of the Java API.
 */
package markovj.traces.fitting;
