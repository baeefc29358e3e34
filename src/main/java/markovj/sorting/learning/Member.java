package markovj.sorting.learning;

import markovj.sorting.decoding.Template;

/** A template with the spikes that it was taken from. */
record Member(Cluster cluster, Template template) {
    /** The cluster's spikes came in so many samples. */
    static Member of(Cluster cluster, double samples, double misfit) {
        return new Member(
                cluster, new Template(cluster.mean, cluster.size() / samples, Cluster.USUAL_SPREAD, misfit, 0));
    }

    /** Whether this could be the spikes of a far commoner template, with something added. */
    boolean mayHold(Member other) {
        return 2 * cluster.size() < other.cluster.size()
                && 2 * cluster.overlap(other.cluster, cluster.bestLag(other.cluster))
                        > Math.max(cluster.energy(), other.cluster.energy());
    }
}
