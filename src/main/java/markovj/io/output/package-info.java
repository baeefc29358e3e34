/** Saving results: tables as CSV, and a folder whose files appear all together or not at all. Not offered API. */
package markovj.io.output;
