package markovj.io.movie;

import markovj.data.InputException;

/**
 * How to read a movie.
 *
 * @param channels the number of interleaved channels, or 0 for what the header says
 * @param planes the number of interleaved planes, or 0 for what the header says
 * @param dataset which of several movies: a dataset of an HDF5 file, or part of the file names in a folder; empty to
 *     take the only one
 * @param allowTruncated whether to take the whole frames of a truncated file, instead of refusing it
 */
public record MovieReadOptions(int channels, int planes, String dataset, boolean allowTruncated) {
    /** Everything as the file says. */
    public static final MovieReadOptions DEFAULTS = new MovieReadOptions(0, 0, "", false);

    public MovieReadOptions {
        InputException.require(
                channels >= 0 && planes >= 0,
                "The numbers of channels and planes cannot be negative, but they are %d and %d.",
                channels,
                planes);
    }
}
