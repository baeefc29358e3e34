package markovj.io.movie;

import markovj.data.Movie;

/** An open file or folder. Its movie reads pages from disk when they are asked for, until this is closed. */
public final class MovieFile implements AutoCloseable {
    private final Movie movie;
    private final Runnable closer;

    MovieFile(Movie movie, Runnable closer) {
        this.movie = movie;
        this.closer = closer;
    }

    public Movie movie() {
        return movie;
    }

    @Override
    public void close() {
        closer.run();
    }
}
