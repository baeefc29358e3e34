package markovj.imagej.dialog;

import java.util.List;
import java.util.Map;
import markovj.host.CommandSpec;
import markovj.host.Setting;

/**
 * What to ask the user for.
 *
 * @param asked the settings that have a field in the dialog; a macro may give any of the command's
 * @param implied by an input's key, the name of what is used if the user names nothing, such as the active image
 * @param offered by an input's key, the names of the open windows that it could be
 */
public record Form(
        CommandSpec command, List<Setting> asked, Map<String, String> implied, Map<String, List<String>> offered) {}
