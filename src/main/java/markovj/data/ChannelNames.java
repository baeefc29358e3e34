package markovj.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import markovj.data.Signal.Channel;

/** Finds the channels that a user names. A name wins over a number, and an exact name over a loose one. */
final class ChannelNames {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?: *- *(\\d{1,9}))?");
    private static final int MAX_LISTED = 20;

    private ChannelNames() {}

    /** Channels that have no names of their own. */
    static List<Channel> numbered(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> new Channel("channel_" + number, ""))
                .toList();
    }

    static int find(List<Channel> channels, String wanted) {
        int[] found = match(channels, wanted.strip());
        InputException.require(found.length == 1, "\"%s\" is %d channels, but one is needed.", wanted, found.length);
        return found[0];
    }

    static int[] findAll(List<Channel> channels, String list) {
        if (named(channels, list.strip()).length == 1) {
            return match(channels, list.strip());
        }
        int[] found = Arrays.stream(list.split(","))
                .filter(part -> !part.isBlank())
                .flatMapToInt(part -> Arrays.stream(match(channels, part.strip())))
                .toArray();
        InputException.require(
                Arrays.stream(found).distinct().count() == found.length, "\"%s\" names a channel twice.", list);
        return found;
    }

    private static int[] match(List<Channel> channels, String wanted) {
        int[] named = named(channels, wanted);
        InputException.require(
                named.length < 2, "Several channels are named \"%s\". Give a number: %s.", wanted, listing(channels));
        if (named.length == 1) {
            return named;
        }
        Matcher range = RANGE.matcher(wanted);
        if (range.matches()) {
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
            if (first >= 1 && first <= last && last <= channels.size()) {
                return IntStream.range(first - 1, last).toArray();
            }
        }
        throw new InputException("There is no channel \"" + wanted + "\". The channels are " + listing(channels) + ".");
    }

    private static int[] named(List<Channel> channels, String wanted) {
        int[] exact = where(channels, channel -> channel.label().equals(wanted));
        return exact.length > 0
                ? exact
                : where(
                        channels,
                        channel -> channel.name().equalsIgnoreCase(wanted)
                                || channel.label().equalsIgnoreCase(wanted));
    }

    private static int[] where(List<Channel> channels, Predicate<Channel> test) {
        return IntStream.range(0, channels.size())
                .filter(i -> test.test(channels.get(i)))
                .toArray();
    }

    private static String listing(List<Channel> channels) {
        return IntStream.range(0, Math.min(MAX_LISTED, channels.size()))
                .mapToObj(i -> (i + 1) + " \"" + channels.get(i).label() + "\"")
                .collect(Collectors.joining(
                        ", ", "", channels.size() > MAX_LISTED ? " and so on to " + channels.size() : ""));
    }
}
