/**
 * Text tables as people save them, in any encoding, separator and number style. Not part of the Java API.
 *
 * <p>{@link markovj.io.table.TextTable} is the entry. It decodes the file, finds the separator and the header from the
 * first rows, then reads every row. {@link markovj.io.table.Records} finds the columns of such a table by name.
 */
package markovj.io.table;
