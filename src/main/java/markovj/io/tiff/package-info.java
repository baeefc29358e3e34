/**
 * The TIFF and BigTIFF container: directories, strips, tiles and pixels. Start at {@link markovj.io.tiff.TiffFile} or
 * {@link markovj.io.tiff.TiffWriter}. What the pages mean is the business of {@code markovj.io.movie}. Not part of the
 * Java API.
 */
package markovj.io.tiff;
