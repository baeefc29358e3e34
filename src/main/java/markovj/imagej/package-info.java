/**
 * MarkovJ in ImageJ and Fiji. Every menu entry leads to {@link markovj.imagej.Bridge}, which derives the dialog and the
 * macro options from the command's fields, takes its inputs from open windows and shows its outputs. Not part of the
 * Java API.
 */
package markovj.imagej;
