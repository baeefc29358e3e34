package markovj.io.movie;

import markovj.data.Movie;

/** An open file or folder. Its movie reads pages from disk when they are asked for, until this is closed. */
public final class MovieFile implements AutoCloseable {
    private final Movie movie;
    private final OpenFiles files;

    MovieFile(Movie movie, OpenFiles files) {
        this.movie = movie;
        this.files = files;
    }

    public Movie movie() {
        return movie;
    }

    @Override
    public void close() {
        files.close();
    }
}
