/**
 * Turns a wideband recording into filtered, whitened blocks, which is how every sorter reads it, and finds their
 * artefacts. Start at {@link markovj.sorting.voltage.Voltage}.
 */
package markovj.sorting.voltage;
