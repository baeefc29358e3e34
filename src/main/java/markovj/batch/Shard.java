package markovj.batch;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.host.Option;

/** The share of a batch that one of several processes takes: every {@code count}-th input, from the given one. */
public record Shard(int number, int count) {
    /** How a host asks for one. */
    public static final Option<String> OPTION = Option.of(
            "shard",
            String.class,
            "Shard",
            "Takes share i of n, counted from 1, such as 2/8; all may save to one folder");

    public static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern SPELLING = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

    /** Blank text stands for the whole batch. */
    public static Shard parse(String text) {
        if (text.isBlank()) {
            return WHOLE;
        }
        Matcher parts = SPELLING.matcher(text);
        int number = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
        InputException.require(
                number >= 1 && number <= Integer.parseInt(parts.group(2)),
                "A shard is written i/n with i from 1 to n, such as 2/8, not \"%s\".",
                text);
        return new Shard(number, Integer.parseInt(parts.group(2)));
    }

    <T> List<T> of(List<T> all) {
        return IntStream.range(0, all.size())
                .filter(index -> index % count == number - 1)
                .mapToObj(all::get)
                .toList();
    }
}
