package markovj.sorting.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.sorting.decoding.Window;
import markovj.sorting.learning.Learner.Member;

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

    private final int count;
    private final Link[][] links;

    private record Link(double shapeOdds, double timingEvidence) {
        Link plus(Link other) {
            return new Link(Math.max(shapeOdds, other.shapeOdds), timingEvidence + other.timingEvidence);
        }
    }

    /**
     * Compares every two templates.
     *
     * @param onsets each template's spikes, in samples and in order
     * @param refractory in samples
     */
    Grouping(List<Member> members, Window window, List<double[]> onsets, int refractory) {
        count = onsets.size();
        links = new Link[count][count];
        Parallel.forEach(count, first -> {
            for (int second = 0; second < first; second++) {
                links[first][second] = link(
                        members.get(first),
                        onsets.get(first),
                        members.get(second),
                        onsets.get(second),
                        window,
                        refractory);
                links[second][first] = links[first][second];
            }
        });
    }

    /** The templates of each neuron. If some number is wanted, joining goes on to it unless timing forbids. */
    public List<List<Integer>> neurons(int wanted) {
        List<List<Integer>> groups = new ArrayList<>();
        IntStream.range(0, count).forEach(template -> groups.add(new ArrayList<>(List.of(template))));
        while (groups.size() > Math.max(1, wanted)) {
            int best = -1;
            double bestOdds = wanted > 0 ? TWO_CLOUDS : 0;
            int size = groups.size();
            for (int pair = 0; pair < size * size; pair++) {
                double odds = pair / size < pair % size
                        ? logOdds(groups.get(pair / size), groups.get(pair % size))
                        : bestOdds;
                if (odds > bestOdds) {
                    bestOdds = odds;
                    best = pair;
                }
            }
            if (best < 0) {
                break;
            }
            groups.get(best / size).addAll(groups.remove(best % size));
        }
        return groups;
    }

    private static Link link(
            Member first, double[] times, Member second, double[] others, Window window, int refractory) {
        Cluster one = first.cluster();
        Cluster other = second.cluster();
        int lag = window.bestLag(one.mean, other.mean);
        double likeness = window.overlap(one.mean, other.mean, lag) / Math.sqrt(one.energy() * other.energy());
        double[] aligned = Arrays.stream(others).map(time -> time - lag).toArray();
        Correlogram timing = Correlogram.of(times, aligned, SAME_SPIKE * window.length(), refractory);
        boolean patching = timing.isShared()
                && (first.template().varies() || second.template().varies());
        boolean oneCloud = likeness > CLOSE_LIKENESS && (patching || one.runsInto(other));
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
