/** The factorial ring model on the inference core, unpruned: exact and variational learning, and exact decoding. */
package markovj.sorting.exact;
