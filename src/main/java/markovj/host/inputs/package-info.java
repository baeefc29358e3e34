/**
 * Turns what the user names into a command's data. Start at {@link markovj.host.inputs.InputType}, of which each type
 * of data has one, with the options for reading it. {@link markovj.host.inputs.RunInputs} opens those of one run.
 */
package markovj.host.inputs;
