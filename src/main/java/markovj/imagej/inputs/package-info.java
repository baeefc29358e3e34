/**
 * Open images, tables and selections as a command's inputs. Start at {@link markovj.imagej.inputs.OpenInputs}, which
 * asks a {@link markovj.imagej.inputs.WindowInput} for each type of data.
 */
package markovj.imagej.inputs;
