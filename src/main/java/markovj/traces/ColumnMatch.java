package markovj.traces;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import markovj.traces.samples.Traces;

/** Lines a new recording up with the one that a model was fitted to. */
final class ColumnMatch {
    /** Rates from rounded time columns differ by less than this share. */
    private static final double RATE_TOLERANCE = 0.01;

    private ColumnMatch() {}

    /** The model's columns: by name if all are there, and otherwise in order if there are as many. */
    static Traces read(TraceModel model, Signal signal, Progress progress) {
        List<String> wanted = model.columns().stream().map(Channel::name).toList();
        List<String> offered = signal.channels().stream().map(Channel::name).toList();
        int[] found = wanted.stream()
                .mapToInt(name -> offered.contains(name)
                        ? offered.indexOf(name)
                        : lowerCase(offered).indexOf(name.toLowerCase(Locale.ROOT)))
                .toArray();
        boolean named = IntStream.of(found).filter(i -> i >= 0).distinct().count() == found.length;
        InputException.require(
                named || wanted.size() == offered.size(),
                "The model was fitted to %s, but the input has %s. Choose %d of them with the option columns.",
                wanted,
                offered,
                wanted.size());
        Traces traces = Traces.read(named ? signal.select(found) : signal, progress);
        warnOfDifferences(model, traces, progress);
        if (model.family() == Family.CATEGORICAL) {
            translateSymbols(model.columns().get(0).categories(), traces);
        }
        return traces;
    }

    private static void warnOfDifferences(TraceModel model, Traces traces, Progress progress) {
        for (int column = 0; column < traces.columns(); column++) {
            String fitted = model.columns().get(column).unit();
            String given = traces.channel(column).unit();
            if (!fitted.isEmpty() && !given.isEmpty() && !fitted.equals(given)) {
                progress.warn("The model was fitted in " + fitted + ", but \""
                        + traces.channel(column).name() + "\" is in " + given + ". Nothing was converted.");
            }
        }
        double fitted = model.rate().orElse(Double.NaN);
        double given = traces.signal().rate().orElse(Double.NaN);
        if (Math.abs(given / fitted - 1) > RATE_TOLERANCE) {
            progress.warn(String.format(
                    Locale.ROOT,
                    "The model was fitted at %.6g Hz and this signal is at %.6g Hz. Its transitions count in samples.",
                    fitted,
                    given));
        }
    }

    /** Each file numbers its words in its own order. */
    private static void translateSymbols(List<String> known, Traces traces) {
        List<String> words = traces.channel(0).categories();
        InputException.require(
                known.isEmpty() == words.isEmpty(),
                "The model was fitted to %s, but \"%s\" holds %s.",
                known.isEmpty() ? "numbers" : "words",
                traces.channel(0).name(),
                known.isEmpty() ? "words" : "numbers");
        int[] codes = words.stream().mapToInt(known::indexOf).toArray();
        double[] values = traces.column(0);
        for (int row = 0; row < values.length && codes.length > 0; row++) {
            if (!Double.isNaN(values[row])) {
                int word = (int) values[row];
                if (codes[word] < 0) {
                    throw new InputException("The model does not know \"" + words.get(word) + "\", at "
                            + traces.place(row) + ". It knows " + known + ".");
                }
                values[row] = codes[word];
            }
        }
    }

    private static List<String> lowerCase(List<String> names) {
        return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }
}
