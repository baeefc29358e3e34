package markovj.cli;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import markovj.data.InputException;
import markovj.host.Arguments;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Option;
import markovj.host.Setting;

/** Sorts the words after a command into its settings: {@code <input> --key value --key=value --switch}. */
final class Words {
    /** After this word, nothing is a flag. */
    private static final String END_OF_FLAGS = "--";

    private static final Set<String> SWITCH_VALUES = Set.of("true", "false", "yes", "no", "on", "off", "1", "0");

    /** The texts of settings by key, and the words that belong to none. */
    record Sorted(Map<String, String> texts, List<String> bare) {}

    private Words() {}

    static boolean askForHelp(List<String> words) {
        return words.stream()
                .takeWhile(word -> !word.equals(END_OF_FLAGS))
                .anyMatch(word -> word.equals("--help") || word.equals("-h"));
    }

    static Arguments parse(CommandSpec command, List<String> words) {
        Sorted sorted = sort(command, List.of(), words);
        if (!sorted.bare().isEmpty()) {
            put(sorted.texts(), mainInput(command, sorted.bare()), sorted.bare().get(0));
        }
        return Arguments.parse(command, sorted.texts(), Setting::flag);
    }

    /** Takes the further options as well as the command's. No value is checked. */
    static Sorted sort(CommandSpec command, List<Option<?>> further, List<String> words) {
        Map<String, String> texts = new LinkedHashMap<>();
        List<String> bare = new ArrayList<>();
        Deque<String> rest = new ArrayDeque<>(words);
        while (!rest.isEmpty()) {
            String word = rest.pop();
            if (word.equals(END_OF_FLAGS)) {
                bare.addAll(rest);
                rest.clear();
            } else if (word.startsWith("-")) {
                String[] parts = word.split("=", 2);
                Setting setting = command.setting(parts[0].replace('_', '-'), Setting::flag, further);
                put(texts, setting, parts.length == 2 ? parts[1] : takeValue(setting, rest));
            } else {
                bare.add(word);
            }
        }
        return new Sorted(texts, bare);
    }

    private static String takeValue(Setting setting, Deque<String> rest) {
        String next = rest.peek();
        if (setting instanceof Option<?> option && option.kind() == Option.Kind.BOOLEAN) {
            return next != null && SWITCH_VALUES.contains(next.toLowerCase(Locale.ROOT)) ? rest.pop() : "true";
        }
        InputException.require(
                next != null && !next.startsWith("--"),
                "%s needs a value: %s <%s>.",
                setting.flag(),
                setting.flag(),
                setting.placeholder());
        return rest.pop();
    }

    private static Input<?> mainInput(CommandSpec command, List<String> bare) {
        Input<?> input = command.mainInput()
                .orElseThrow(() -> new InputException(command.name() + " takes no input, but was given \"" + bare.get(0)
                        + "\". An option is written --name value."));
        if (bare.size() > 1) {
            throw new InputException(command.name() + " takes one input, but was given both \"" + bare.get(0)
                    + "\" and \"" + bare.get(1) + "\". A path with spaces needs quotes, and an option is written"
                    + " --name value.");
        }
        return input;
    }

    private static void put(Map<String, String> texts, Setting setting, String text) {
        InputException.require(
                texts.put(setting.key(), text) == null, "%s is given twice. Keep one of them.", setting.flag());
    }
}
