/** The command line. Start at {@code Shell}. Its flags and help come from the commands' fields. Not offered API. */
package markovj.cli;
