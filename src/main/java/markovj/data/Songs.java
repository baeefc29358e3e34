package markovj.data;

import java.util.List;

/** One song or several, such as those of a folder, each under a name of its own. */
public record Songs(List<Song> all) {
    public Songs {
        all = List.copyOf(all);
        InputException.require(!all.isEmpty(), "There are no songs.");
        InputException.require(
                all.stream().map(Song::name).distinct().count() == all.size(), "Two songs have the same name.");
    }

    public static Songs of(Song... songs) {
        return new Songs(List.of(songs));
    }
}
