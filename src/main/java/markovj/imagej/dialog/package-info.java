/**
 * How ImageJ's user gives a command its settings, as text by key: in a dialog, or in a macro's options. Start at
 * {@link markovj.imagej.dialog.Request}.
 */
package markovj.imagej.dialog;
