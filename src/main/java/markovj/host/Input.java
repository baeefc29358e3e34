package markovj.host;

import markovj.host.inputs.InputType;

/**
 * Data that a command takes.
 *
 * @param main whether this is the command's subject: the bare argument in the shell, the active window in ImageJ. Only
 *     it is read with its type's options.
 */
public record Input<T>(String key, String label, String description, InputType<T> type, boolean required, boolean main)
        implements Setting {

    @Override
    public String placeholder() {
        return type.placeholder();
    }
}
