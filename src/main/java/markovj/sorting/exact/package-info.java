/**
 * The factorial ring model on the inference core, unpruned: exact and variational learning, and exact decoding. Start
 * at {@code RingModel}, which all three use.
 */
package markovj.sorting.exact;
