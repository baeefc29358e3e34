/**
 * A SciJava command for each menu entry. A command's {@code @Parameter} fields are its whole interface: the dialog, the
 * macro keys, the flags, the help and the output files all come from them. Commands touch no file and no window.
 */
package markovj.commands;
