/** Turns a wideband recording into filtered, whitened blocks, which is how every sorter reads it. */
package markovj.sorting.voltage;
