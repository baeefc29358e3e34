package markovj.host;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import markovj.commands.AnalysisCommand;
import markovj.data.InputException;
import org.scijava.annotations.Index;
import org.scijava.annotations.IndexItem;
import org.scijava.plugin.Plugin;

/** The commands that a host offers. */
public final class Catalog {
    private final List<Class<? extends AnalysisCommand>> classes;

    public Catalog(List<Class<? extends AnalysisCommand>> classes) {
        this.classes = List.copyOf(classes);
    }

    /** MarkovJ's commands, from the index that SciJava writes at compile time. No SciJava context is started. */
    public static Catalog discover() {
        List<Class<? extends AnalysisCommand>> found = new ArrayList<>();
        for (IndexItem<Plugin> item : Index.load(Plugin.class, Catalog.class.getClassLoader())) {
            if (item.className().startsWith(AnalysisCommand.class.getPackageName() + ".")) {
                found.add(load(item.className()));
            }
        }
        return new Catalog(found.stream().distinct().toList());
    }

    /** The command of a class that {@code plugins.config} names. */
    public static CommandSpec ofClassName(String className) {
        return CommandSpec.of(load(className));
    }

    /** Every command, in the alphabetical order of menus and entries. */
    public List<CommandSpec> commands() {
        return classes.stream()
                .map(CommandSpec::of)
                .sorted(Comparator.comparing(CommandSpec::menu).thenComparing(CommandSpec::menuLabel))
                .toList();
    }

    /** The command with this name in the shell. */
    public CommandSpec named(String name) {
        for (Class<? extends AnalysisCommand> type : classes) {
            if (type.getAnnotation(Plugin.class).name().equals(name)) {
                return CommandSpec.of(type);
            }
        }
        List<String> names = commands().stream().map(CommandSpec::name).toList();
        throw new InputException("There is no command \"" + name + "\". " + Spelling.suggest(name, names));
    }

    private static Class<? extends AnalysisCommand> load(String className) {
        try {
            return Class.forName(className, false, Catalog.class.getClassLoader())
                    .asSubclass(AnalysisCommand.class);
        } catch (ClassNotFoundException missing) {
            throw new IllegalStateException("This build lacks " + className, missing);
        }
    }
}
