package markovj.states.decoding;

import java.util.Arrays;
import java.util.List;
import markovj.data.ModelFields;
import markovj.data.SavedModel;
import markovj.data.SpikeTrains;
import markovj.dsp.Scalars;
import markovj.states.spikes.SpikeCounts;
import markovj.states.spikes.Trial;

/** A committee with what it needs to read new trials: the content of a {@code model.json}. */
public record Decoder(Committee committee, List<String> labels, List<String> units, Window window) {
    private static final String COMMAND = "decode-trials";

    /** The part of each trial that is decoded. */
    public record Window(double startSeconds, double binSeconds, int bins) {
        public Window {
            if (!(binSeconds > 0) || bins < 1) {
                throw new IllegalArgumentException("it needs a bin");
            }
        }

        /** When a bin begins. */
        public double edge(int bin) {
            return Trial.edge(startSeconds, bin, binSeconds);
        }

        /** Each trial's counts, as far as the window or the trial's own end, if that is known and is earlier. */
        public List<SpikeCounts> counts(List<Trial> trials) {
            SpikeTrains whole = trials.get(0).trains();
            double end = startSeconds + bins * binSeconds;
            SpikeTrains cut = whole.between(startSeconds, end);
            List<Trial> seen = trials.stream()
                    .map(trial -> {
                        boolean known = whole.isEndGiven() || trial.endSeconds() < whole.endSeconds();
                        double last = known ? Scalars.clamp(trial.endSeconds(), startSeconds, end) : end;
                        return new Trial(cut, trial.index(), startSeconds, last);
                    })
                    .toList();
            return SpikeCounts.of(seen, binSeconds);
        }
    }

    public static Decoder read(SavedModel saved) {
        return ModelFields.read(
                saved,
                COMMAND,
                fields -> new Decoder(
                                Committee.read(fields),
                                List.of(fields.get("labels", String[].class)),
                                List.of(fields.get("units", String[].class)),
                                new Window(
                                        fields.get("start_s", Double.class),
                                        fields.get("bin_s", Double.class),
                                        fields.get("bins", Integer.class)))
                        .tried());
    }

    public SavedModel save() {
        ModelFields fields = ModelFields.of(COMMAND)
                .with("labels", labels)
                .with("units", units)
                .with("start_s", window.startSeconds())
                .with("bin_s", window.binSeconds())
                .with("bins", window.bins());
        committee.write(fields);
        return fields.save();
    }

    /** Decodes one made-up trial, so that parts which do not fit together show as damage to the file. */
    private Decoder tried() {
        double[][][] times = new double[1][units.size()][];
        Arrays.fill(times[0], new double[] {window.startSeconds()});
        SpikeCounts trial = window.counts(Trial.all(SpikeTrains.of(List.of("0"), units, times)))
                .get(0);
        double[] last = committee.follow(trial)[window.bins() - 1];
        if (last.length != labels.size() || !Arrays.stream(last).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("it gives no probability for each label");
        }
        return this;
    }
}
