/**
 * The TIFF and BigTIFF container: directories, strips, tiles and pixels. What the pages mean is the business of {@code
 * markovj.io.movie}. Not part of the Java API.
 */
package markovj.io.tiff;
