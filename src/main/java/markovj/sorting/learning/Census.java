package markovj.sorting.learning;

import java.util.ArrayList;
import java.util.List;
import markovj.data.Progress;
import markovj.sorting.decoding.Template;
import markovj.sorting.tracking.Timeline;

/** The templates of one recording: those learnt in its middle, and those that turn up elsewhere. */
public final class Census {
    /** With so many, no more are sought. */
    private static final int MOST_TEMPLATES = 48;

    private final Timeline timeline;
    private final int refractory;
    private final long seed;
    private final Progress progress;
    private final List<Member> enrolled = new ArrayList<>();

    /** The refractory period is in samples. */
    public Census(Timeline timeline, int refractory, long seed, Progress progress) {
        this.timeline = timeline;
        this.refractory = refractory;
        this.seed = seed;
        this.progress = progress;
    }

    /** Learns the first templates, and at least so many if the spikes can be divided. */
    public Learnt<Template> learn(TrainingSet data, int least) {
        Learnt<Member> learnt = new Learner(data, refractory, least, seed, progress).learn();
        return new Learnt<>(enrol(learnt.templates()), learnt.converged());
    }

    /** Learns afresh around an epoch, and gives the templates that add something to the known ones. */
    public List<Template> newcomers(List<Template> known, int epoch) {
        if (known.size() >= MOST_TEMPLATES) {
            return List.of();
        }
        Learner learner = new Learner(TrainingSet.around(timeline, epoch), refractory, 0, seed, progress);
        return enrol(learner.prune(learner.learn().templates(), known));
    }

    /**
     * Compares the templates, to group them into neurons.
     *
     * @param onsets each template's spikes, in samples and in order
     */
    public Grouping grouping(List<double[]> onsets) {
        return new Grouping(enrolled, onsets, refractory);
    }

    private List<Template> enrol(List<Member> members) {
        List<Template> templates = new ArrayList<>();
        for (Member member : members) {
            templates.add(member.template().withNeuron(enrolled.size()));
            enrolled.add(member);
        }
        return templates;
    }
}
