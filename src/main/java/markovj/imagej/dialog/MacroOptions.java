package markovj.imagej.dialog;

import ij.plugin.frame.Recorder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import markovj.data.InputException;
import markovj.host.CommandSpec;
import markovj.host.Option;
import markovj.host.Setting;

/**
 * The second argument of a macro's {@code run}: {@code key=value key=[a value with spaces] key='it''s'}. ImageJ's own
 * parser would find {@code shift=} inside {@code max_shift=}, and cannot tell of a key that nobody asked for.
 */
final class MacroOptions {
    /** A bracket ends its value where nothing follows, or a key, so a name such as {@code scan [1] b.tif} is whole. */
    private static final Pattern END = Pattern.compile("](?=(?:\\s++\\w++)*+\\s*+$|(?:\\s++\\w++)++=)");

    private static final Pattern KEY = Pattern.compile("\\s*+([^\\s=]++)(=?)");
    private static final Pattern QUOTED = Pattern.compile("'((?:[^']++|''|'u\\p{XDigit}{4})*+)'(?!\\S)");

    /** In quotes: a quote, or a letter by its code, for which the macro language has no escape above U+00FF. */
    private static final Pattern ESCAPE = Pattern.compile("''|'u(\\p{XDigit}{4})");

    private static final int LAST_OCTAL = 0xff;
    private static final Pattern BARE = Pattern.compile("\\S*+");

    private MacroOptions() {}

    /** The texts by key. A boolean's key alone means true, as it does in ImageJ's own commands. */
    static Map<String, String> parse(String options, CommandSpec command) {
        return parse(options, key -> command.setting(key, Setting::key));
    }

    /** The same, with what gives a key's setting or refuses it. */
    static Map<String, String> parse(String options, Function<String, Setting> settings) {
        Map<String, String> texts = new LinkedHashMap<>();
        String rest = options;
        while (!rest.isBlank()) {
            Matcher key = KEY.matcher(rest);
            InputException.require(
                    key.lookingAt(), "The options cannot be read from \"%s\" on. Write key=value.", rest.strip());
            Setting setting = settings.apply(key.group(1));
            InputException.require(!texts.containsKey(setting.key()), "%s is given twice.", setting.key());
            rest = rest.substring(key.end());
            if (key.group(2).isEmpty()) {
                InputException.require(
                        setting instanceof Option<?> option && option.kind() == Option.Kind.BOOLEAN,
                        "%s needs a value. Write %s=value, with no spaces round the sign.",
                        setting.key(),
                        setting.key());
                texts.put(setting.key(), "true");
            } else {
                rest = rest.substring(readValue(rest, setting.key(), texts));
            }
        }
        return texts;
    }

    /** Adds the options to the command that is being recorded. */
    static void record(Map<String, String> texts) {
        // The recorder warns of a duplicate if a key is the tail of one before it.
        List<String> keys = new ArrayList<>();
        for (String key : texts.keySet()) {
            int place = 0;
            while (place < keys.size() && !keys.get(place).endsWith(key)) {
                place++;
            }
            keys.add(place, key);
        }
        keys.forEach(key -> Recorder.recordOption(key, literal(texts.getOrDefault(key, ""))));
    }

    /**
     * A text as it stands inside a string of any scripting language, but for the brackets that the recorder adds if it
     * has a space. What brackets would not hold goes in quotes, with its spaces hidden from the recorder.
     */
    static String literal(String text) {
        boolean quoted = text.isEmpty() || text.matches("(?s)[\\['].*|.*[=\\t-\\r\\x{100}-\\x{10ffff}].*");
        String whole = quoted ? "'" + text.replace("'", "''") + "'" : text;
        StringBuilder literal = new StringBuilder();
        // The recorder follows a line that is not ASCII with a warning, which would break the macro.
        for (int i = 0; i < whole.length(); i++) {
            char letter = whole.charAt(i);
            if (letter == '"' || letter == '\\') {
                literal.append('\\').append(letter);
            } else if (letter > LAST_OCTAL) {
                literal.append(String.format(Locale.ROOT, "'u%04X", (int) letter));
            } else if (letter < ' ' || letter > '~' || letter == '$' || letter == '=' || (quoted && letter == ' ')) {
                literal.append(String.format(Locale.ROOT, "\\%03o", (int) letter));
            } else {
                literal.append(letter);
            }
        }
        return literal.toString();
    }

    private static String unescaped(MatchResult escape) {
        return escape.group(1) == null
                ? "'"
                : Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)));
    }

    /** Takes the value with which the text begins, and gives its length there. */
    private static int readValue(String text, String key, Map<String, String> texts) {
        if (text.startsWith("[")) {
            Matcher end = END.matcher(text);
            InputException.require(end.find(), "The value of %s begins with [ but does not end with ].", key);
            texts.put(key, text.substring(1, end.start()));
            return end.end();
        }
        boolean quoted = text.startsWith("'");
        Matcher value = (quoted ? QUOTED : BARE).matcher(text);
        InputException.require(value.lookingAt(), "The value of %s begins with ' but does not end with it.", key);
        texts.put(key, quoted ? ESCAPE.matcher(value.group(1)).replaceAll(MacroOptions::unescaped) : value.group());
        return value.end();
    }
}
