package markovj.data.kinetics;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import markovj.data.InputException;

/**
 * The voltage from the start of each sweep. The first epoch's has held since long before, and the last epoch's goes on
 * to the sweep's end.
 */
public record Protocol(List<Epoch> epochs) {
    private static final double MAX_MILLIVOLTS = 500;
    private static final String NUMBER = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?)";
    private static final Pattern PART = Pattern.compile(
            NUMBER + "(?: ?mv)?(?: to " + NUMBER + "(?: ?mv)?)?(?: for " + NUMBER + " ?(ms|s)?)?",
            Pattern.CASE_INSENSITIVE);

    /** A constant voltage, and when it ends. */
    public record Epoch(double millivolts, double endSeconds) {}

    public Protocol {
        List<Epoch> open = new ArrayList<>(epochs);
        InputException.require(!open.isEmpty(), "A protocol needs a voltage.");
        for (int i = 0; i < open.size(); i++) {
            checked(open.get(i).millivolts());
            InputException.require(
                    open.get(i).endSeconds() >= (i == 0 ? 0 : open.get(i - 1).endSeconds()),
                    "A protocol's durations cannot be negative.");
        }
        open.set(open.size() - 1, new Epoch(open.get(open.size() - 1).millivolts(), Double.POSITIVE_INFINITY));
        epochs = List.copyOf(open);
    }

    public static Protocol constant(double millivolts) {
        return new Protocol(List.of(new Epoch(millivolts, 0)));
    }

    /**
     * Reads millivolts and seconds: {@code -80}, or {@code -80 for 0.01 then -80 to 40 for 0.1 then 0}. A ramp becomes
     * a staircase with steps of at most 1 mV.
     */
    public static Protocol parse(String text) {
        String[] parts =
                text.strip().replace('\u2212', '-').replaceAll("\\s+", " ").split("(?i) ?;( then)? ?|,? then |, ", -1);
        List<Epoch> epochs = new ArrayList<>();
        double start = 0;
        for (int i = 0; i < parts.length; i++) {
            Matcher part = PART.matcher(parts[i]);
            InputException.require(
                    part.matches() && (part.group(3) != null || (i == parts.length - 1 && part.group(2) == null)),
                    "\"%s\" is not a voltage. Give millivolts, such as -80, or steps and ramps with their seconds, such"
                            + " as -80 for 0.01 then -80 to 40 for 0.1 then 0.",
                    text);
            double from = checked(Double.parseDouble(part.group(1)));
            double to = part.group(2) == null ? from : checked(Double.parseDouble(part.group(2)));
            double seconds = part.group(3) == null ? 0 : Double.parseDouble(part.group(3));
            seconds /= "ms".equalsIgnoreCase(part.group(4)) ? 1000 : 1;
            int stairs = (int) Math.max(1, Math.ceil(Math.abs(to - from)));
            for (int stair = 1; stair <= stairs; stair++) {
                double share = (double) stair / stairs;
                epochs.add(new Epoch(from + (to - from) * (stair - 0.5) / stairs, start + seconds * share));
            }
            start += seconds;
        }
        return new Protocol(epochs);
    }

    public boolean isConstant() {
        return epochs.stream().allMatch(epoch -> epoch.millivolts() == holding());
    }

    /** The voltage before each sweep. */
    public double holding() {
        return epochs.get(0).millivolts();
    }

    private static double checked(double millivolts) {
        InputException.require(Math.abs(millivolts) <= MAX_MILLIVOLTS, "No membrane holds %s mV.", millivolts);
        return millivolts;
    }
}
