/**
 * MarkovJ in ImageJ and Fiji. Start at {@link markovj.imagej.Bridge}, which is behind every command's menu entry: it
 * asks for the settings ({@code dialog}), takes inputs from open windows ({@code inputs}) and shows the outputs. Not
 * part of the Java API.
 */
package markovj.imagej;
