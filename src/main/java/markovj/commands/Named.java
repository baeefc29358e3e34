package markovj.commands;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a parameter a key or file name other than its field's, as when an option {@code states} and an output
 * {@code states.csv} belong to one command.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Named {
    /** The name in snake case, without an extension. */
    String value();
}
