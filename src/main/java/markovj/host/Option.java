package markovj.host;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import markovj.data.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A value that the user may set, with the rules for its text.
 *
 * @param type {@code Integer}, {@code Long}, {@code Double}, {@code Boolean}, {@code String} or an enum
 * @param fallback the default, or null if the option may stay unset
 * @param min the least value allowed, or minus infinity
 * @param max the greatest value allowed, or infinity
 */
public record Option<T>(
        String key,
        String label,
        String description,
        Class<T> type,
        @Nullable T fallback,
        double min,
        double max) implements Setting {

    /** How an option is entered. */
    public enum Kind {
        WHOLE_NUMBER,
        NUMBER,
        BOOLEAN,
        CHOICE,
        TEXT
    }

    public Option {
        if (!type.isEnum()
                && !List.of(Integer.class, Long.class, Double.class, Boolean.class, String.class)
                        .contains(type)) {
            throw new IllegalArgumentException(key + " is neither an input nor an option: " + type.getName());
        }
    }

    /** An option with no default and no limits. */
    public static <T> Option<T> of(String key, Class<T> type, String label, String description) {
        return new Option<>(key, label, description, type, null, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public Option<T> withDefault(@Nullable T value) {
        return new Option<>(key, label, description, type, value, min, max);
    }

    public Option<T> withLimits(double least, double greatest) {
        return new Option<>(key, label, description, type, fallback, least, greatest);
    }

    public Kind kind() {
        if (type.isEnum()) {
            return Kind.CHOICE;
        }
        if (type == Boolean.class) {
            return Kind.BOOLEAN;
        }
        if (type == String.class) {
            return Kind.TEXT;
        }
        return type == Double.class ? Kind.NUMBER : Kind.WHOLE_NUMBER;
    }

    /** The words of a choice, such as {@code per-line}; empty for any other kind. */
    public List<String> choices() {
        return type.isEnum()
                ? Arrays.stream(type.getEnumConstants()).map(this::format).toList()
                : List.of();
    }

    @Override
    public String placeholder() {
        return switch (kind()) {
            case WHOLE_NUMBER -> "integer";
            case NUMBER -> "number";
            case BOOLEAN -> "true|false";
            case CHOICE -> String.join("|", choices());
            case TEXT -> "text";
        };
    }

    /** The default as it is typed; empty if there is none. */
    public String defaultText() {
        return format(fallback);
    }

    /** The limits in words, such as "from 0 to 1"; empty if there are none. */
    public String limits() {
        if (Double.isFinite(min) && Double.isFinite(max)) {
            return "from " + plain(min) + " to " + plain(max);
        }
        if (Double.isFinite(min)) {
            return "at least " + plain(min);
        }
        return Double.isFinite(max) ? "at most " + plain(max) : "";
    }

    /** Text that parses back to the value; empty for null. */
    public String format(@Nullable T value) {
        if (value instanceof Enum<?> choice) {
            return word(choice.name());
        }
        if (value instanceof Double number) {
            return plain(number);
        }
        return value == null ? "" : value.toString();
    }

    /** The value that the text stands for. An option with no default is left unset by blank text. */
    Optional<T> parse(String text, String name) {
        String bare = text.strip();
        boolean numeric = kind() == Kind.NUMBER || kind() == Kind.WHOLE_NUMBER;
        if (fallback == null && (bare.isEmpty() || (numeric && bare.equalsIgnoreCase("auto")))) {
            return Optional.empty();
        }
        return Optional.of(type.cast(
                switch (kind()) {
                    case WHOLE_NUMBER -> parseWhole(bare, name);
                    case NUMBER -> parseNumber(bare, name, "a number").doubleValue();
                    case BOOLEAN -> parseBoolean(bare, name);
                    case CHOICE -> parseChoice(bare, name);
                    case TEXT -> text;
                }));
    }

    private Number parseWhole(String text, String name) {
        BigDecimal number = parseNumber(text, name, "a whole number");
        try {
            if (type == Long.class) {
                return number.longValueExact();
            }
            return number.intValueExact();
        } catch (ArithmeticException notWhole) {
            boolean huge = Math.abs(number.doubleValue()) > Integer.MAX_VALUE;
            throw refusal(name, huge ? "a smaller whole number" : "a whole number", text);
        }
    }

    private BigDecimal parseNumber(String text, String name, String expected) {
        BigDecimal number;
        try {
            number = new BigDecimal(text);
        } catch (NumberFormatException notNumeric) {
            boolean decimalComma = kind() == Kind.NUMBER && text.matches("-?\\d+,\\d+");
            throw refusal(name, decimalComma ? "written with a decimal point" : expected, text);
        }
        double value = number.doubleValue();
        if (value < min || value > max) {
            throw refusal(name, limits(), text);
        }
        if (Double.isInfinite(value)) {
            throw refusal(name, "a smaller number", text);
        }
        return number;
    }

    private static Boolean parseBoolean(String text, String name) {
        return switch (word(text)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw refusal(name, "true or false", text);
        };
    }

    private T parseChoice(String text, String name) {
        int index = choices().indexOf(word(text));
        if (index < 0) {
            throw refusal(name, "one of " + String.join(", ", choices()), text);
        }
        return type.getEnumConstants()[index];
    }

    private static InputException refusal(String name, String expected, String text) {
        return new InputException(name + " must be " + expected + ", not \"" + text + "\".");
    }

    private static String word(String text) {
        return text.toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
