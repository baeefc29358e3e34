package markovj.traces;

import java.util.List;
import java.util.OptionalDouble;
import markovj.data.SavedModel;
import markovj.data.Signal.Channel;
import markovj.hmm.learning.Hmm;

/** A fitted model with what is needed to apply it to another recording: the content of {@code model.json}. */
public final class TraceModel {
    private final Family family;
    private final boolean equalNoise;
    private final Hmm<?> hmm;
    private final List<Channel> columns;
    private final List<String> labels;
    private final OptionalDouble rate;

    TraceModel(
            Family family,
            boolean equalNoise,
            Hmm<?> hmm,
            List<Channel> columns,
            List<String> labels,
            OptionalDouble rate) {
        this.family = family;
        this.equalNoise = equalNoise;
        this.hmm = hmm;
        this.columns = List.copyOf(columns);
        this.labels = List.copyOf(labels);
        this.rate = rate;
    }

    /** Opens what this or any earlier release saved, and refuses anything else with an {@code InputException}. */
    public static TraceModel of(SavedModel saved) {
        return ModelFile.read(saved.json());
    }

    public SavedModel save() {
        return new SavedModel(ModelFile.write(this));
    }

    /** The family, which is never {@link Family#AUTO}. */
    public Family family() {
        return family;
    }

    public Hmm<?> hmm() {
        return hmm;
    }

    /** The columns that it was fitted to, in the order of its dimensions. */
    public List<Channel> columns() {
        return columns;
    }

    /** The class that each state stands for; empty unless the model is a classifier. */
    public List<String> labels() {
        return labels;
    }

    /** The sampling rate that its transition probabilities belong to, if that was known. */
    public OptionalDouble rate() {
        return rate;
    }

    boolean equalNoise() {
        return equalNoise;
    }

    TraceModel with(Hmm<?> other) {
        return new TraceModel(family, equalNoise, other, columns, labels, rate);
    }
}
