/**
 * Movies on disk: TIFF with the headers of ImageJ, tifffile, OME and ScanImage, folders of TIFFs, HDF5 and NWB. {@link
 * markovj.io.movie.MovieFiles} is the way in.
 */
package markovj.io.movie;
