package markovj.sorting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.sorting.decoding.Bank;
import markovj.sorting.decoding.Explanation;
import markovj.sorting.decoding.PrunedDecoder;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;

/**
 * Viterbi training that also finds the number of templates. It starts from too many. Each round decodes, takes every
 * template anew from its spikes, and removes those that do not pay; early rounds also propose more, by splitting a
 * template or from what none explains. A neuron that fires only in overlaps is found in that residual.
 */
final class Learner {
    private static final int ROUNDS = 10;

    /** The last rounds propose nothing, so that what was proposed can settle. */
    private static final int SETTLING_ROUNDS = 2;

    private static final int MOST_TEMPLATES = 24;

    /** The clusters of peaks that are proposed: at first, for each further channel then, and in a later round. */
    private static final int FIRST_CLUSTERS = 8;

    private static final int CLUSTERS_A_CHANNEL = 2;
    private static final int LATER_CLUSTERS = 3;

    /** A hidden neuron's lag varies, so it gives several templates with its host. */
    private static final int LEAST_COMPOSITES = 2;

    /** A first guess is taken to leave this share of its spikes unexplained, which others must not patch. */
    private static final double FIRST_MISFIT = 0.03;

    private static final int TRIAL_ROUNDS = 3;

    /** A hidden neuron is believed if it leaves less misfit than this share of its energy. */
    private static final double TRIAL_MISFIT = 0.05;

    /** Learning can afford a narrower search than sorting. */
    private static final int SURVIVORS = 3;

    private static final int MOST_ACTIVE = 3;

    private final TrainingSet data;
    private final Window window;
    private final PrunedDecoder decoder;
    private final Pruning pruning;
    private final int least;
    private final long seed;
    private final Progress progress;

    /**
     * @param refractory in samples
     * @param least the templates to keep even if they do not pay
     */
    Learner(TrainingSet data, int refractory, int least, long seed, Progress progress) {
        this.data = data;
        this.least = least;
        this.seed = seed;
        this.progress = progress;
        window = data.window;
        decoder = new PrunedDecoder(MOST_ACTIVE, SURVIVORS, refractory);
        pruning = new Pruning(window, decoder);
    }

    Learnt<Member> learn() {
        Progress.Stage stage = progress.begin("Learning the spikes", ROUNDS);
        List<Member> members =
                recruit(data.events, FIRST_CLUSTERS + CLUSTERS_A_CHANNEL * (window.channels() - 1) + least);
        int settled = 0;
        int mostKept = 0;
        for (int round = 0; round < ROUNDS && settled < SETTLING_ROUNDS && !members.isEmpty(); round++) {
            List<Explanation> parts = decode(members);
            members = prune(reestimate(members, parts), List.of());
            if (round == 0) {
                members = withHidden(members);
            } else {
                int kept = members.size();
                // Proposing goes on for as long as the last proposals added a template.
                if (round < ROUNDS - SETTLING_ROUNDS && (kept > mostKept || kept < least)) {
                    mostKept = kept;
                    members = withProposals(members, parts);
                }
                settled = members.size() == kept ? settled + 1 : 0;
            }
            stage.advance(1);
        }
        return new Learnt<>(members, settled >= SETTLING_ROUNDS || members.isEmpty());
    }

    private List<Member> recruit(List<float[]> events, int most) {
        progress.checkCancelled();
        return Events.cluster(events, Math.max(0, most), window, seed).stream()
                .map(cluster -> Member.of(cluster, data.length(), FIRST_MISFIT * cluster.energy()))
                .toList();
    }

    private List<Member> withProposals(List<Member> members, List<Explanation> parts) {
        List<Member> more = new ArrayList<>(split(members));
        int room = Math.min(LATER_CLUSTERS, MOST_TEMPLATES + least - more.size());
        more.addAll(recruit(data.eventsLeftBy(parts), room));
        return more;
    }

    /**
     * A neuron that fires only with another gives rare templates of the two together, which leave no residual. It shows
     * in what the common templates leave by themselves, and is trained with those before the rare ones are tested.
     */
    private List<Member> withHidden(List<Member> members) {
        List<Member> common = members.stream()
                .filter(member -> members.stream().noneMatch(member::mayHold))
                .toList();
        if (members.size() - common.size() < LEAST_COMPOSITES) {
            return members;
        }
        List<Member> trial = new ArrayList<>(common);
        trial.addAll(recruit(data.eventsLeftBy(decode(common)), 1));
        for (int round = 0; round < TRIAL_ROUNDS && trial.size() > common.size(); round++) {
            trial = new ArrayList<>(reestimate(trial, decode(trial)));
        }
        // If the host's spikes still fit badly, the newcomer only patches a shape that varies.
        double smallest = trial.stream()
                .mapToDouble(member -> member.cluster().energy())
                .min()
                .orElse(0);
        if (trial.size() <= common.size()
                || trial.stream().anyMatch(member -> member.template().misfit() > TRIAL_MISFIT * smallest)) {
            return members;
        }
        members.stream().filter(member -> !common.contains(member)).forEach(trial::add);
        return prune(trial, List.of());
    }

    private List<Explanation> decode(List<Member> members) {
        Bank bank = new Bank(window, templates(members));
        return Parallel.map(data.chunks.size(), i -> {
            progress.checkCancelled();
            return Explanation.of(data.chunks.get(i), bank, decoder);
        });
    }

    /** Takes each member anew from the spikes that it was found to have, and drops those that are no spike. */
    private List<Member> reestimate(List<Member> members, List<Explanation> parts) {
        double samples = Math.max(
                1,
                parts.stream()
                        .mapToDouble(part -> part.usable(0, part.chunk().length()))
                        .sum());
        return Parallel.map(members.size(), i -> reestimate(new TemplateSpikes(parts, i), samples)).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Member> reestimate(TemplateSpikes spikes, double samples) {
        if (spikes.count() < Cluster.LEAST_SPIKES || spikes.isLocked()) {
            return Optional.empty();
        }
        Cluster cluster = new Cluster(spikes.waveforms(), window);
        if (!cluster.isBrief()) {
            return Optional.empty();
        }
        return Optional.of(Member.of(cluster.centred(), samples, spikes.misfit(cluster.mean, data.whitener.power())));
    }

    /** The members that still pay when the known templates are there too. */
    List<Member> prune(List<Member> members, List<Template> known) {
        progress.checkCancelled();
        List<Template> all = new ArrayList<>(templates(members));
        known.forEach(template -> all.add(template.withNeuron(all.size())));
        int[] survivors =
                pruning.survivors(members.stream().map(Member::cluster).toList(), all, least);
        return Arrays.stream(survivors).mapToObj(members::get).toList();
    }

    /** Splits where the halves look as if they would pay, the most distant first, and wherever more are required. */
    private List<Member> split(List<Member> members) {
        List<Cluster.Split> splits =
                Parallel.map(members.size(), i -> members.get(i).cluster().split(seed));
        List<Member> result = new ArrayList<>();
        int count = members.size();
        for (int i : IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -splits.get(i).distance()))
                .toList()) {
            Member whole = members.get(i);
            List<Cluster> halves = splits.get(i).halves();
            // The nats that a spike gains by its own half over the other, less those of choosing between them.
            double gain = splits.get(i).distance() / 2 - Math.log(2);
            boolean pays = halves.stream().allMatch(half -> gain > pruning.leastGain(half));
            if (halves.size() > 1 && (count < least || (pays && count < MOST_TEMPLATES + least))) {
                double samples = (halves.get(0).size() + halves.get(1).size())
                        / whole.template().onsetProbability();
                halves.forEach(half ->
                        result.add(Member.of(half, samples, whole.template().misfit())));
                count++;
            } else {
                result.add(whole);
            }
        }
        return result;
    }

    /** Each template counts as a neuron of its own until they are grouped. */
    private static List<Template> templates(List<Member> members) {
        return IntStream.range(0, members.size())
                .mapToObj(i -> members.get(i).template().withNeuron(i))
                .toList();
    }
}
