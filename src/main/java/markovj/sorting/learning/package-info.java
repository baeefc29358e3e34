/**
 * Learns templates from a stretch of whitened voltage, chooses their number, and groups them into neurons. {@link
 * markovj.sorting.learning.Census} is the way in, and {@code Learner} has the rounds of training.
 */
package markovj.sorting.learning;
