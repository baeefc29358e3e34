/**
 * Learning as a random walk: x(k) = x(k - 1) + N(0, variance), and trial k is correct with the probability
 * logistic(logit(chance) + x(k)) (Smith et al. 2004). Answers are 1, 0, or NaN where there was none. Start at
 * {@link markovj.states.learning.Grid}. Not part of the Java API.
 */
package markovj.states.learning;
