package markovj.states.learning;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;

/** Finds the answers in a table, as numbers or as the words that people write for them. */
public final class Answers {
    private static final Pattern RIGHT = words("1(\\.0*)?|correct|right|true|yes|y|hit|success|rewarded");
    private static final Pattern WRONG = words("0(\\.0*)?|incorrect|wrong|false|no|n|error|fail(ure)?|unrewarded");
    private static final Pattern NONE = words("omission|omitted|no[ _-]?(answer|response)|unanswered|timeout|aborted");
    private static final Pattern HEADING = words("(is[ _]?)?correct|outcome|success|accuracy");

    /** What stands for a word that is no answer. */
    private static final double UNKNOWN = -1;

    private Answers() {}

    /** The only column, or the one whose name or values mark it. Sweeps follow one another. */
    public static double[] of(Signal table, Progress progress) {
        int column = columnOf(table, progress);
        Signal.Channel channel = table.channels().get(column);
        double[] cells = cells(table, column);
        double[] answers =
                Arrays.stream(cells).map(cell -> meaning(channel, cell)).toArray();
        for (int trial = 0; trial < answers.length; trial++) {
            if (!isAnswer(answers[trial])) {
                throw new InputException("Trial " + (trial + 1) + " of the column \"" + channel.name() + "\" is "
                        + (channel.isCategorical() ? channel.categories().get((int) cells[trial]) : cells[trial])
                        + ". Write 1 for correct, 0 for wrong, and NaN or nothing for no answer.");
            }
        }
        InputException.require(
                Arrays.stream(answers).anyMatch(answer -> !Double.isNaN(answer)),
                "No trial of the column \"%s\" has an answer.",
                channel.name());
        return answers;
    }

    private static int columnOf(Signal table, Progress progress) {
        List<Signal.Channel> all = table.channels();
        if (all.size() == 1) {
            return 0;
        }
        int[] found = IntStream.range(0, all.size())
                .filter(column -> HEADING.matcher(all.get(column).name()).matches())
                .toArray();
        if (found.length != 1) {
            found = IntStream.range(0, all.size())
                    .filter(column -> Arrays.stream(cells(table, column))
                            .allMatch(cell -> isAnswer(meaning(all.get(column), cell))))
                    .toArray();
        }
        InputException.require(
                found.length == 1,
                "Which of the columns %s holds the answers? Name one in the option columns.",
                all.stream().map(Signal.Channel::name).toList());
        progress.warn("The answers are taken from the column \""
                + all.get(found[0]).name() + "\"; the option columns chooses another.");
        return found[0];
    }

    private static double[] cells(Signal table, int column) {
        return IntStream.range(0, table.sweeps().size())
                .mapToObj(sweep -> table.select(column).read(sweep)[0])
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static double meaning(Signal.Channel channel, double cell) {
        if (!channel.isCategorical() || Double.isNaN(cell)) {
            return cell;
        }
        String word = channel.categories().get((int) cell);
        if (NONE.matcher(word).matches()) {
            return Double.NaN;
        }
        return RIGHT.matcher(word).matches() ? 1 : WRONG.matcher(word).matches() ? 0 : UNKNOWN;
    }

    private static boolean isAnswer(double value) {
        return value == 0 || value == 1 || Double.isNaN(value);
    }

    private static Pattern words(String choices) {
        return Pattern.compile("\\s*(" + choices + ")\\.?\\s*", Pattern.CASE_INSENSITIVE);
    }
}
