/**
 * The figures of Find States, Decode Trials and Simulate Spike Trains, and what they count. Not part of the Java API.
 */
package markovj.states.reports;
