package markovj.host;

/** Something that the user gives a command by name: an input or an option. */
public sealed interface Setting permits Input, Option {
    /** The name in a macro and in {@code run.json}, such as {@code max_shift}. */
    String key();

    /** The name in a dialog. */
    String label();

    /** A line of help, or an empty string. */
    String description();

    /** What stands for the value in help, such as {@code number} or {@code nearest|linear}. */
    String placeholder();

    /** The name on the command line, such as {@code --max-shift}. */
    default String flag() {
        return "--" + key().replace('_', '-');
    }
}
