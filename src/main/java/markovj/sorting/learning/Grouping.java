package markovj.sorting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;

/**
 * Decides which templates are one neuron, whose spikes change shape in bursts or with time. Since overlaps are
 * resolved, two neurons fire within a refractory period of each other as often as chance has it, and one neuron never
 * does. That evidence is added to what the shapes say.
 */
public final class Grouping {
    /** Templates less alike than this cosine are never joined directly. */
    private static final double LEAST_LIKENESS = 0.6;

    /** Above this cosine, two templates may be parts of one cloud of spikes. */
    private static final double CLOSE_LIKENESS = 0.85;

    /** The log-odds of one neuron, before timing is considered, for parts of one cloud and for separate ones. */
    private static final double ONE_CLOUD = 1.5;

    private static final double TWO_CLOUDS = -6;

    /** Spikes this close, as a share of the window, may be one spike that two templates share. */
    private static final double SAME_SPIKE = 0.08;

    private final List<Member> members;
    private final List<double[]> onsets;
    private final int refractory;
    private final Link[][] links;

    private record Link(double shapeOdds, double timingEvidence) {
        Link plus(Link other) {
            return new Link(Math.max(shapeOdds, other.shapeOdds), timingEvidence + other.timingEvidence);
        }
    }

    /** Two groups, by their places, and the log-odds that they are one neuron. */
    private record Pair(int first, int second, double logOdds) {}

    /**
     * Compares every two templates.
     *
     * @param onsets each template's spikes, in samples and in order
     * @param refractory in samples
     */
    Grouping(List<Member> members, List<double[]> onsets, int refractory) {
        this.members = members;
        this.onsets = onsets;
        this.refractory = refractory;
        links = new Link[members.size()][members.size()];
        Parallel.forEach(links.length, first -> {
            for (int second = 0; second < first; second++) {
                links[first][second] = link(first, second);
                links[second][first] = links[first][second];
            }
        });
    }

    /** The templates of each neuron. If above 0 are wanted, joining goes on to that number unless timing forbids. */
    public List<List<Integer>> neurons(int wanted) {
        List<List<Integer>> groups = new ArrayList<>();
        IntStream.range(0, links.length).forEach(template -> groups.add(new ArrayList<>(List.of(template))));
        double leastOdds = wanted > 0 ? TWO_CLOUDS : 0;
        while (groups.size() > Math.max(1, wanted)) {
            Pair best = likeliestPair(groups);
            if (best.logOdds <= leastOdds) {
                break;
            }
            groups.get(best.first).addAll(groups.remove(best.second));
        }
        return groups;
    }

    private Pair likeliestPair(List<List<Integer>> groups) {
        Pair best = new Pair(0, 1, Double.NEGATIVE_INFINITY);
        for (int first = 0; first < groups.size(); first++) {
            for (int second = first + 1; second < groups.size(); second++) {
                double odds = logOdds(groups.get(first), groups.get(second));
                if (odds > best.logOdds) {
                    best = new Pair(first, second, odds);
                }
            }
        }
        return best;
    }

    private Link link(int first, int second) {
        Cluster one = members.get(first).cluster();
        Cluster other = members.get(second).cluster();
        int lag = one.bestLag(other);
        double likeness = one.overlap(other, lag) / Math.sqrt(one.energy() * other.energy());
        double[] aligned =
                Arrays.stream(onsets.get(second)).map(time -> time - lag).toArray();
        Correlogram timing = Correlogram.of(onsets.get(first), aligned, SAME_SPIKE * one.window.length(), refractory);
        boolean patching = timing.isShared()
                && (members.get(first).template().varies()
                        || members.get(second).template().varies());
        boolean oneCloud = likeness > CLOSE_LIKENESS && (patching || !Valley.separates(one, other));
        return new Link(
                likeness < LEAST_LIKENESS ? Double.NEGATIVE_INFINITY : oneCloud ? ONE_CLOUD : TWO_CLOUDS,
                patching ? 0 : timing.evidenceOfOneNeuron());
    }

    private double logOdds(List<Integer> one, List<Integer> other) {
        Link all = one.stream()
                .flatMap(i -> other.stream().map(j -> links[i][j]))
                .reduce(Link::plus)
                .orElseThrow();
        return all.shapeOdds + all.timingEvidence;
    }
}
