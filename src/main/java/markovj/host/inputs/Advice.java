package markovj.host.inputs;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import markovj.data.Movie;
import markovj.host.Input;
import markovj.host.Setting;

/**
 * Corrects what a reader advises. A reader names the option that would cure a fault, but only a main input has the
 * reader's options, so for any other file the advice must be a cure that the user can reach.
 */
final class Advice {
    private static final Pattern OPTION = Pattern.compile("the (options? (columns|rate|dataset|channels|planes"
            + "|sample_type|rois|decimal|encoding|allow_truncated))\\b");

    private final Input<?> input;
    private final List<String> keys;

    /** Advice on an input that is read with only the given options. */
    Advice(Input<?> input, List<? extends Setting> options) {
        this.input = input;
        this.keys = options.stream().map(Setting::key).toList();
    }

    /** A refusal or a warning, with advice that the user can follow. */
    String corrected(String message) {
        Matcher option = OPTION.matcher(message);
        if (!option.find() || keys.contains(option.group(2))) {
            return message;
        }
        String before = message.substring(0, message.lastIndexOf(". ", option.start()) + 1);
        if (option.group(2).equals("encoding")) {
            return before + " If names look wrong, save it as UTF-8.";
        }
        if (option.group(2).equals("decimal")) {
            return before + " Save it as CSV with a header, decimal points and no marks between thousands.";
        }
        return input.type().dataClass() == Movie.class
                ? option.replaceAll("Open Movie's $1") + " Do so in ImageJ, and save the movie as a TIFF."
                : option.replaceAll("Import Signal's $1") + " Then give its result in place of this file.";
    }
}
