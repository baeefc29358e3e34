/** Dwell lists (tables, QuB's DWT and DCPROGS's SCN), lists of records, and the tables that describe mechanisms. */
package markovj.io.kinetics;
