/**
 * Saving results: tables as CSV ({@link markovj.io.output.CsvWriter}), and a folder whose files appear all together or
 * not at all ({@link markovj.io.output.OutputFolder}). Not part of the Java API.
 */
package markovj.io.output;
