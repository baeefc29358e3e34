/** The command line. Its flags and help come from the commands' fields. Not offered API. */
package markovj.cli;
