package markovj.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import markovj.data.InputException;

/**
 * The option {@code dataset}, by which the user picks one of a file's arrays.
 *
 * @param what the kind of thing sought, as in "movie"
 * @param wanted a path, or a run of whole names in one, in any letter case; blank for the only candidate
 */
public record DatasetChoice(Path file, String what, String wanted) {
    private static final int MAX_LISTED = 20;

    /**
     * The array that the user means, or a refusal that lists the candidates.
     *
     * @param unlikely the candidates that count only if named by their path, or if no other fits
     */
    public <T extends NamedArray> T among(List<T> candidates, Predicate<T> unlikely) {
        List<T> matches = matches(candidates, unlikely);
        if (matches.size() == 1) {
            return matches.get(0);
        }
        String fault =
                matches.isEmpty() ? "has no " + what + " \"" + wanted.strip() + "\"" : "holds more than one " + what;
        throw new InputException(file + " " + fault + ". Set the option dataset to one of: "
                + list(matches.isEmpty() ? candidates : matches) + ".");
    }

    /** The first few of some arrays with their sizes, for a message. */
    public static String list(List<? extends NamedArray> arrays) {
        String rest = arrays.size() > MAX_LISTED ? ", and " + (arrays.size() - MAX_LISTED) + " more" : "";
        return arrays.stream().limit(MAX_LISTED).map(NamedArray::describe).collect(Collectors.joining(", ", "", rest));
    }

    private <T extends NamedArray> List<T> matches(List<T> candidates, Predicate<T> unlikely) {
        String name = wanted.strip().replaceAll("/+", "/").replaceAll("^/|/$", "");
        List<T> exact = where(
                candidates, array -> array.path().equals(name) || array.path().equals("/" + name));
        if (!exact.isEmpty()) {
            return exact;
        }
        // MATLAB's names also end at an index, as in trials{3} or rec(2).emg.
        Pattern part = Pattern.compile("(?i)(^|[/.])" + Pattern.quote(name) + "($|[/.({])");
        List<T> named = where(
                candidates,
                array -> name.isEmpty() || part.matcher(array.path()).find());
        List<T> likely = where(named, unlikely.negate());
        List<T> found = likely.isEmpty() ? named : likely;
        // Of green/data, Green/data and green.raw/data, green means the first.
        List<T> literal = where(found, array -> (array.path() + "/").contains("/" + name + "/"));
        return literal.isEmpty() ? found : literal;
    }

    private static <T> List<T> where(List<T> arrays, Predicate<T> test) {
        return arrays.stream().filter(test).toList();
    }
}
