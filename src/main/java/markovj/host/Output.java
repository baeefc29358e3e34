package markovj.host;

/**
 * Something that a command makes.
 *
 * @param name in snake case, such as {@code true_shifts}
 */
public record Output<T>(String name, String label, String description, OutputType<T> type) {
    public String fileName() {
        return name + type.extension();
    }
}
