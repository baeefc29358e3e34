package markovj.sorting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.sorting.decoding.Artefacts;
import markovj.sorting.decoding.Bank;
import markovj.sorting.decoding.PrunedDecoder;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;
import markovj.sorting.voltage.Chunk;
import markovj.sorting.voltage.Whitener;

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
    private static final int FIRST_CLUSTERS = 8;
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

    private final Window window;
    private final Whitener whitener;
    private final PrunedDecoder decoder;
    private final Pruning pruning;
    private final int least;
    private final long seed;
    private final Progress progress;

    /**
     * @param refractory in samples
     * @param least the templates to keep even if they do not pay
     */
    Learner(Window window, Whitener whitener, int refractory, int least, long seed, Progress progress) {
        this.progress = progress;
        this.window = window;
        this.whitener = whitener;
        this.least = least;
        this.seed = seed;
        decoder = new PrunedDecoder(MOST_ACTIVE, SURVIVORS, refractory);
        pruning = new Pruning(window, decoder);
    }

    /** A template with the spikes that it was taken from. */
    record Member(Cluster cluster, Template template) {
        /** Whether this could be the spikes of a far commoner template, with something added. */
        boolean mayHold(Member other, Window window) {
            float overlap =
                    window.overlap(cluster.mean, other.cluster.mean, window.bestLag(cluster.mean, other.cluster.mean));
            return 2 * cluster.size() < other.cluster.size()
                    && 2 * overlap > Math.max(cluster.energy(), other.cluster.energy());
        }
    }

    Fit<List<Member>> learn(List<Chunk> chunks) {
        Progress.Stage stage = progress.begin("Learning the spikes", ROUNDS);
        double samples = chunks.stream().mapToDouble(Chunk::length).sum();
        List<Member> members = recruit(events(chunks), FIRST_CLUSTERS + 2 * (window.channels() - 1) + least, samples);
        int settled = 0;
        int most = 0;
        int round = 0;
        for (; round < ROUNDS && settled < SETTLING_ROUNDS && !members.isEmpty(); round++) {
            Sample sample = decode(chunks, members);
            members = prune(reestimate(sample), List.of());
            if (round == 0) {
                members = withHidden(members, chunks, samples);
            }
            int kept = members.size();
            if (round > 0 && round < ROUNDS - SETTLING_ROUNDS && (kept > most || kept < least)) {
                most = kept;
                members = new ArrayList<>(split(members));
                int room = Math.min(LATER_CLUSTERS, MOST_TEMPLATES + least - members.size());
                members.addAll(recruit(events(chunks, i -> sample.parts().get(i).residual()), room, samples));
            }
            settled = round > 0 && members.size() == kept ? settled + 1 : 0;
            stage.advance(1);
        }
        return new Fit<>(
                members,
                Double.NaN,
                round,
                settled < SETTLING_ROUNDS && !members.isEmpty() ? Outcome.ITERATION_LIMIT : Outcome.CONVERGED);
    }

    /** The peaks of the voltage. */
    List<float[]> events(List<Chunk> chunks) {
        return events(chunks, i -> chunks.get(i).samples());
    }

    private List<float[]> events(List<Chunk> chunks, IntFunction<float[][]> samples) {
        return Parallel.map(
                        chunks.size(),
                        i -> Events.in(samples.apply(i), Artefacts.sustained(chunks.get(i), window), whitener, window))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<Member> recruit(List<float[]> events, int most, double samples) {
        progress.checkCancelled();
        return Events.cluster(events, Math.max(0, most), window, seed).stream()
                .map(cluster -> new Member(cluster, cluster.template(samples, FIRST_MISFIT * cluster.energy())))
                .toList();
    }

    /**
     * A neuron that fires only with another gives rare templates of the two together, which leave no residual. It shows
     * in what the common templates leave by themselves, and is trained with those before the rare ones are tested.
     */
    private List<Member> withHidden(List<Member> members, List<Chunk> chunks, double samples) {
        List<Member> common = members.stream()
                .filter(member -> members.stream().noneMatch(other -> member.mayHold(other, window)))
                .toList();
        if (members.size() - common.size() < LEAST_COMPOSITES) {
            return members;
        }
        Sample sample = decode(chunks, common);
        List<Member> trial = new ArrayList<>(common);
        trial.addAll(recruit(events(chunks, i -> sample.parts().get(i).residual()), 1, samples));
        for (int round = 0; round < TRIAL_ROUNDS && trial.size() > common.size(); round++) {
            trial = new ArrayList<>(reestimate(decode(chunks, trial)));
        }
        // If the host's spikes still fit badly, the newcomer only patches a shape that varies.
        double smallest = trial.stream()
                .mapToDouble(member -> member.cluster.energy())
                .min()
                .orElse(0);
        if (trial.size() <= common.size()
                || trial.stream().anyMatch(member -> member.template.misfit() > TRIAL_MISFIT * smallest)) {
            return members;
        }
        members.stream().filter(member -> !common.contains(member)).forEach(trial::add);
        return prune(trial, List.of());
    }

    private Sample decode(List<Chunk> chunks, List<Member> members) {
        return Sample.of(chunks, new Bank(window, templates(members)), decoder, progress);
    }

    private List<Member> reestimate(Sample sample) {
        double samples = sample.usableSamples();
        List<List<Member>> kept = Parallel.map(sample.bank().templates().size(), index -> {
            List<float[]> waveforms = sample.waveforms(index);
            if (waveforms.size() < Cluster.LEAST_SPIKES || sample.isLocked(index)) {
                return List.of();
            }
            Cluster cluster = new Cluster(waveforms, window);
            if (!cluster.isBrief()) {
                return List.of();
            }
            double misfit = sample.misfit(index, cluster.mean, whitener.power());
            Cluster centred = cluster.centred();
            return List.of(new Member(centred, centred.template(samples, misfit)));
        });
        return kept.stream().flatMap(List::stream).toList();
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
            double gain = splits.get(i).distance() / 2 - Math.log(2);
            boolean pays = halves.stream().allMatch(half -> gain > pruning.leastGain(half));
            if (halves.size() > 1 && (count < least || (pays && count < MOST_TEMPLATES + least))) {
                double samples = (halves.get(0).size() + halves.get(1).size())
                        / whole.template().onsetProbability();
                halves.forEach(half -> result.add(
                        new Member(half, half.template(samples, whole.template().misfit()))));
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
