package markovj.host;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import markovj.commands.AnalysisCommand;
import markovj.commands.Named;
import markovj.data.InputException;
import markovj.host.inputs.InputType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.service.Service;

/** A command's interface, read from its {@code @Plugin} and its {@code @Parameter} fields in their declared order. */
public final class CommandSpec {
    /** How many threads work at once. */
    public static final Option<Integer> THREADS = Option.of(
                    "threads", Integer.class, "Threads", "0 uses every core; the result is the same for any number")
            .withDefault(0)
            .withLimits(0, 1024);

    /** Where the outputs are saved. The shell needs it; ImageJ does not. */
    public static final Option<String> OUT =
            Option.of("out", String.class, "Save to folder", "The folder for the results, made if it is missing");

    private final Class<? extends AnalysisCommand> commandClass;
    private final Plugin plugin;
    private final List<Input<?>> inputs = new ArrayList<>();
    private final List<Option<?>> options = new ArrayList<>();
    private final List<Option<?>> commonOptions = new ArrayList<>();
    private final List<Output<?>> outputs = new ArrayList<>();
    private final Map<String, Field> settingFields = new LinkedHashMap<>();
    private final Map<String, Field> outputFields = new LinkedHashMap<>();

    private CommandSpec(Class<? extends AnalysisCommand> commandClass) {
        this.commandClass = commandClass;
        this.plugin = Objects.requireNonNull(commandClass.getAnnotation(Plugin.class), "A command needs @Plugin");
        AnalysisCommand defaults = newCommand();
        for (Class<?> owner = commandClass; owner != Object.class; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                Parameter parameter = field.getAnnotation(Parameter.class);
                if (parameter != null && !Service.class.isAssignableFrom(field.getType())) {
                    field.setAccessible(true);
                    add(field, parameter, defaults);
                }
            }
        }
        commonOptions.addAll(List.of(THREADS, OUT));
        if (settings().stream().map(Setting::key).distinct().count()
                < settings().size()) {
            throw new IllegalArgumentException(commandClass.getName() + " has two settings with one key");
        }
    }

    public static CommandSpec of(Class<? extends AnalysisCommand> commandClass) {
        return new CommandSpec(commandClass);
    }

    public Class<? extends AnalysisCommand> commandClass() {
        return commandClass;
    }

    /** The name in the shell, such as {@code correct-motion}. */
    public String name() {
        return plugin.name();
    }

    /** The menu that holds the entry, such as {@code Plugins>MarkovJ>Imaging}. */
    public String menu() {
        return plugin.menuPath().substring(0, plugin.menuPath().lastIndexOf('>'));
    }

    /** The menu entry, which is also the name in a macro, such as {@code Correct Motion...}. */
    public String menuLabel() {
        return plugin.menuPath().substring(menu().length() + 1);
    }

    /** The menu entry without its dots. */
    public String title() {
        return menuLabel().replace("...", "");
    }

    public String description() {
        return plugin.description();
    }

    public List<Input<?>> inputs() {
        return List.copyOf(inputs);
    }

    public Optional<Input<?>> mainInput() {
        return inputs.stream().filter(Input::main).findFirst();
    }

    /** The command's own options. */
    public List<Option<?>> options() {
        return List.copyOf(options);
    }

    /** The options that say how to read the main input. */
    public List<Option<?>> readOptions() {
        return mainInput().stream()
                .map(Input::type)
                .flatMap(type -> Stream.concat(type.layoutOptions().stream(), type.fileOptions().stream()))
                .toList();
    }

    /** {@code seed}, {@link #THREADS} and {@link #OUT}. */
    public List<Option<?>> commonOptions() {
        return List.copyOf(commonOptions);
    }

    /** The inputs, then the command's own options, the read options and the common ones. */
    public List<Setting> settings() {
        List<Setting> all = new ArrayList<>(inputs);
        all.addAll(options);
        all.addAll(readOptions());
        all.addAll(commonOptions);
        return all;
    }

    /** The main output first, and the summary and the report last. */
    public List<Output<?>> outputs() {
        return List.copyOf(outputs);
    }

    /** The setting with this key, or with this name as the host spells it. */
    public Setting setting(String name, Function<Setting, String> spelling) {
        return setting(name, spelling, List.of());
    }

    /** The same, among the command's settings and some that the host adds. */
    public Setting setting(String name, Function<Setting, String> spelling, List<Option<?>> further) {
        List<Setting> all = settings();
        all.addAll(further);
        for (Setting setting : all) {
            if (setting.key().equals(name) || spelling.apply(setting).equals(name)) {
                return setting;
            }
        }
        throw new InputException(title() + " has no option " + name + ". "
                + Spelling.suggest(name, all.stream().map(spelling).toList()));
    }

    AnalysisCommand newCommand() {
        try {
            Constructor<? extends AnalysisCommand> constructor = commandClass.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("Cannot make a " + commandClass.getName(), failure);
        }
    }

    /** Sets the field behind a setting. Those that belong to the host have none. */
    void set(AnalysisCommand command, Setting setting, Object value) {
        Field field = settingFields.get(setting.key());
        try {
            if (field != null) {
                field.set(command, value);
            }
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException(failure);
        }
    }

    <T> Optional<T> get(AnalysisCommand command, Output<T> output) {
        Field field = Objects.requireNonNull(outputFields.get(output.fileName()));
        return Optional.ofNullable(valueOf(field, command)).map(output.type().dataClass()::cast);
    }

    private void add(Field field, Parameter parameter, AnalysisCommand defaults) {
        Named named = field.getAnnotation(Named.class);
        String key = named == null ? Spelling.snakeCase(field.getName()) : named.value();
        String label = parameter.label().isEmpty() ? Spelling.asLabel(key) : parameter.label();
        if (parameter.type() == ItemIO.OUTPUT) {
            Output<?> output = new Output<>(key, label, parameter.description(), OutputType.of(field.getType()));
            outputs.add(output);
            outputFields.put(output.fileName(), field);
            return;
        }
        settingFields.put(key, field);
        Optional<InputType<?>> type = InputType.find(field.getType());
        if (type.isPresent()) {
            boolean main = inputs.isEmpty() && parameter.required();
            inputs.add(new Input<>(key, label, parameter.description(), type.get(), parameter.required(), main));
        } else {
            Class<?> boxed = MethodType.methodType(field.getType()).wrap().returnType();
            Option<?> bare = Option.of(key, boxed, label, parameter.description());
            (field.getDeclaringClass() == AnalysisCommand.class ? commonOptions : options)
                    .add(completed(bare, parameter, valueOf(field, defaults)));
        }
    }

    private static <T> Option<T> completed(Option<T> option, Parameter parameter, @Nullable Object fallback) {
        return option.withDefault(option.type().cast(fallback))
                .withLimits(
                        parameter.min().isEmpty() ? option.min() : Double.parseDouble(parameter.min()),
                        parameter.max().isEmpty() ? option.max() : Double.parseDouble(parameter.max()));
    }

    private static @Nullable Object valueOf(Field field, AnalysisCommand command) {
        try {
            return field.get(command);
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
