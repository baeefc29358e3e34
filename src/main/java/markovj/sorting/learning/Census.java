package markovj.sorting.learning;

import java.util.ArrayList;
import java.util.List;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;
import markovj.sorting.learning.Learner.Member;
import markovj.sorting.tracking.Timeline;
import markovj.sorting.voltage.Chunk;
import markovj.sorting.voltage.Voltage;

/** The templates of one recording: those learnt in its middle, and those that turn up elsewhere. */
public final class Census {
    /** Half a minute: enough spikes for a template, and little drift. */
    private static final int LEARNING_EPOCHS = 6;

    /** If spikes are rare, the stretch is doubled until it holds this many peaks, or the values below. */
    private static final int ENOUGH_EVENTS = 500;

    private static final int MOST_VALUES = 1 << 23;
    private static final int MOST_TEMPLATES = 48;

    private final Voltage voltage;
    private final Window window;
    private final Timeline timeline;
    private final int refractory;
    private final long seed;
    private final Progress progress;
    private final List<Member> enrolled = new ArrayList<>();

    /** The refractory period is in samples. */
    public Census(Voltage voltage, Window window, Timeline timeline, int refractory, long seed, Progress progress) {
        this.progress = progress;
        this.voltage = voltage;
        this.window = window;
        this.timeline = timeline;
        this.refractory = refractory;
        this.seed = seed;
    }

    /** The whitened blocks to learn from, around an epoch. */
    public List<Chunk> around(int epoch) {
        for (int epochs = LEARNING_EPOCHS; ; epochs *= 2) {
            List<Chunk> chunks = read(epoch, epochs);
            long values = chunks.stream().mapToLong(Chunk::length).sum() * window.channels();
            if (epochs >= timeline.epochs() || 2 * values > MOST_VALUES || events(chunks) >= ENOUGH_EVENTS) {
                return chunks;
            }
        }
    }

    /** Learns the first templates, and at least so many if the spikes can be divided. */
    public Fit<List<Template>> learn(List<Chunk> chunks, int least) {
        Fit<List<Member>> fit = learner(least).learn(chunks);
        return new Fit<>(enrol(fit.model()), fit.logLikelihood(), fit.iterations(), fit.outcome());
    }

    /** Learns afresh around an epoch, and gives the templates that add something to the known ones. */
    public List<Template> newcomers(List<Template> known, int epoch) {
        if (known.size() >= MOST_TEMPLATES) {
            return List.of();
        }
        Learner learner = learner(0);
        return enrol(learner.prune(learner.learn(read(epoch, LEARNING_EPOCHS)).model(), known));
    }

    /**
     * Compares the templates, to group them into neurons.
     *
     * @param onsets each template's spikes, in samples and in order
     */
    public Grouping grouping(List<double[]> onsets) {
        return new Grouping(enrolled, window, onsets, refractory);
    }

    private List<Template> enrol(List<Member> members) {
        List<Template> templates = new ArrayList<>();
        for (Member member : members) {
            templates.add(member.template().withNeuron(enrolled.size()));
            enrolled.add(member);
        }
        return templates;
    }

    private Learner learner(int least) {
        return new Learner(window, voltage.whitener(), refractory, least, seed, progress);
    }

    private int events(List<Chunk> chunks) {
        return learner(0).events(chunks).size();
    }

    private List<Chunk> read(int centre, int epochs) {
        int from = Math.max(0, Math.min(centre - epochs / 2, timeline.epochs() - epochs));
        int first = timeline.firstBlock(from);
        return Parallel.map(
                timeline.firstBlock(from + epochs) - first,
                i -> voltage.whitened(timeline.blocks().get(first + i)));
    }
}
