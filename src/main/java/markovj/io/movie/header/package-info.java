/**
 * What microscopes and programs say of a movie's axes and scale. {@link markovj.io.movie.header.Header} tries each kind
 * of TIFF header in turn, and gives a {@link markovj.io.movie.header.Layout} of the pages. Not part of the Java API.
 */
package markovj.io.movie.header;
