package markovj.sorting;

/**
 * One spike of a {@link Sorting}.
 *
 * @param sample the time of its peak within its sweep, which may lie between samples
 * @param amplitude the size of that peak, in the recording's unit
 * @param confidence the probability that this unit fired here, given the other spikes
 * @param overlapping whether another spike peaks within 1.5 ms
 */
public record SortedSpike(int sweep, double sample, int unit, float amplitude, float confidence, boolean overlapping) {}
