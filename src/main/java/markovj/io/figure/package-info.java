/**
 * Draws a {@link markovj.data.Figure} with Java2D, which needs fonts but no display. Start at {@link
 * markovj.io.figure.FigureRenderer}. Not part of the Java API.
 */
package markovj.io.figure;
