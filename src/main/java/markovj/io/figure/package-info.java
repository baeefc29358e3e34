/** Draws a {@link markovj.data.Figure} with Java2D. It needs fonts but no display. Not offered API. */
package markovj.io.figure;
