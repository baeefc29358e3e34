package markovj.data;

import java.util.List;

/** Pairs of songs that correspond, such as renditions by a tutor and by its pupil. */
public record SongPairs(List<Pair> all) {
    /** Two songs. */
    public record Pair(Song first, Song second) {}

    public SongPairs {
        all = List.copyOf(all);
        InputException.require(!all.isEmpty(), "There are no pairs of songs.");
    }
}
