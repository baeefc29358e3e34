package markovj.host;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What the user gave a command, checked against its description. Whatever was left out has its default. */
public final class Arguments {
    /** Nothing given. */
    public static final Arguments DEFAULTS = new Arguments(Map.of(), Setting::key);

    private final Map<String, String> texts;
    private final Function<Setting, String> spelling;

    private Arguments(Map<String, String> texts, Function<Setting, String> spelling) {
        this.texts = texts;
        this.spelling = spelling;
    }

    /**
     * Checks every option's text. Inputs are checked when they are opened.
     *
     * @param texts by key, or by the name as the host spells it
     * @param spelling how messages name a setting: {@link Setting#key}, {@link Setting#flag} or {@link Setting#label}
     * @throws InputException for an unknown name or a value that is not allowed
     */
    public static Arguments parse(CommandSpec command, Map<String, String> texts, Function<Setting, String> spelling) {
        Map<String, String> byKey = new HashMap<>();
        texts.forEach((name, text) -> {
            Setting setting = command.setting(name, spelling);
            if (setting instanceof Option<?> option) {
                option.parse(text, spelling.apply(option));
            }
            byKey.put(setting.key(), text);
        });
        return new Arguments(Map.copyOf(byKey), spelling);
    }

    /** These arguments with every other option at its default. */
    public Arguments only(List<Option<?>> options) {
        Map<String, String> kept = new HashMap<>(texts);
        kept.keySet().retainAll(options.stream().map(Option::key).toList());
        return new Arguments(kept, spelling);
    }

    /** The value given, or else the default; empty if there is neither. */
    public <T> Optional<T> find(Option<T> option) {
        String text = texts.get(option.key());
        return text == null ? Optional.ofNullable(option.fallback()) : option.parse(text, nameOf(option));
    }

    /** The value of an option that has a default. */
    public <T> T get(Option<T> option) {
        return find(option).orElseThrow();
    }

    /** The value in use, in its standard spelling; empty if the option is unset. */
    public <T> String text(Option<T> option) {
        return option.format(find(option).orElse(null));
    }

    /** How many threads work at once: as many as the user chose, or else one for each core. */
    public int threads() {
        int chosen = get(CommandSpec.THREADS);
        return chosen > 0 ? chosen : Runtime.getRuntime().availableProcessors();
    }

    /** The text that names an input, if any was given. */
    public Optional<String> source(Input<?> input) {
        return Optional.ofNullable(texts.get(input.key())).filter(text -> !text.isBlank());
    }

    /** A setting's name as the user knows it, for a message. */
    public String nameOf(Setting setting) {
        return spelling.apply(setting);
    }
}
