package markovj.sorting;

import java.util.Arrays;
import java.util.List;
import markovj.data.InputException;

/**
 * The neurons that a Bayesian sampler looks for.
 *
 * @param units how many; 0 chooses, unless the states are listed for several
 * @param states of each ring, with the resting one: none for the autocorrelation's choice, one number for all rings,
 *     or one for each unit, from the largest spike to the smallest
 * @param whiten whether to make the noise white, as the model assumes that it is
 */
public record Rings(int units, List<Integer> states, boolean whiten) {
    public static final int MOST_UNITS = 12;

    /** Eight milliseconds at 30 kHz. */
    private static final int MOST_STATES = 256;

    public static final Rings DEFAULTS = new Rings(0, List.of(), true);

    public Rings {
        states = List.copyOf(states);
        units = units == 0 && states.size() > 1 ? states.size() : units;
        InputException.require(units >= 0 && units <= MOST_UNITS, "There can be at most %d units.", MOST_UNITS);
        InputException.require(
                states.size() <= 1 || states.size() == units,
                "The ring states list %d rings, but there are %d units. Give one number, or one for each unit.",
                states.size(),
                units);
        InputException.require(
                states.stream().allMatch(count -> count >= 3 && count <= MOST_STATES),
                "A ring must have from 3 to %d states.",
                MOST_STATES);
    }

    /** Reads the states from a text such as "30" or "30, 24", which may be empty. */
    public static Rings of(int units, String states, boolean whiten) {
        List<String> words = Arrays.stream(states.split("[,;\\s]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
        InputException.require(
                words.stream().allMatch(word -> word.matches("\\d{1,9}")),
                "The ring states must be whole numbers, such as 30 or 30,24, not \"%s\".",
                states);
        return new Rings(units, words.stream().map(Integer::valueOf).toList(), whiten);
    }
}
