/**
 * Movies on disk: TIFF, folders of TIFFs, HDF5 and NWB. Start at {@link markovj.io.movie.MovieFiles}. Not part of the
 * Java API.
 *
 * <p>A {@code TiffPart} is one file, a {@code TiffSequence} joins parts in time, and a {@code TiffMovie} joins
 * sequences as channels. {@code TiffFolder} decides which files those are, and {@code MovieAxes} which axis is time.
 */
package markovj.io.movie;
