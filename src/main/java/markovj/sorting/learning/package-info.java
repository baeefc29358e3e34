/** Learns templates from a stretch of whitened voltage, chooses their number, and groups them into neurons. */
package markovj.sorting.learning;
