package markovj.traces;

import markovj.data.InputException;

/**
 * The settings of a {@link TraceAnalysis}. Start from {@link #DEFAULTS}.
 *
 * @param states how many to fit, or 0 to choose
 * @param maxStates the most to choose from
 * @param equalNoise whether all states share one variance or covariance
 * @param order the past samples that an autoregressive state uses
 * @param components the Gaussians in each state of a mixture
 * @param skipWild whether brief excursions far beyond every level are taken as missing
 * @param staying a classifier's probability of keeping its class from one sample to the next, or 0 to count it from
 *     the labels
 * @param adaptationSamples how many of its own samples a state remembers as it follows drift, or 0 not to adapt
 */
public record TraceOptions(
        int states,
        int maxStates,
        Criterion criterion,
        Family family,
        boolean equalNoise,
        int order,
        int components,
        boolean skipWild,
        Decoding decoding,
        double staying,
        int adaptationSamples,
        long seed) {
    /** The most states or classes. The search's time grows with the cube of their number. */
    public static final int MAX_STATES = 100;

    public static final TraceOptions DEFAULTS =
            new TraceOptions(0, 10, Criterion.AUTO, Family.AUTO, false, 4, 2, true, Decoding.AUTO, 0, 0, 1);

    /** A shorter memory would follow the noise. */
    private static final int LEAST_ADAPTATION = 10;

    public TraceOptions {
        InputException.require(
                states >= 0 && maxStates >= 1 && Math.max(states, maxStates) <= MAX_STATES,
                "The number of states must be from 1 to %d.",
                MAX_STATES);
        InputException.require(order >= 1 && components >= 1, "The order and the components must be at least 1.");
        InputException.require(
                staying >= 0 && staying < 1, "The probability of staying must be below 1, not %s.", staying);
        InputException.require(
                adaptationSamples == 0 || adaptationSamples >= LEAST_ADAPTATION,
                "Adaptation needs a memory of at least %d samples, not %d. 0 turns it off.",
                LEAST_ADAPTATION,
                adaptationSamples);
        InputException.require(
                adaptationSamples == 0 || decoding != Decoding.VITERBI,
                "Adaptation goes forwards in time, so it needs causal decoding, not Viterbi.");
    }

    public TraceOptions withStates(int count) {
        return with(count, criterion, family, adaptationSamples);
    }

    public TraceOptions withCriterion(Criterion other) {
        return with(states, other, family, adaptationSamples);
    }

    public TraceOptions withFamily(Family other) {
        return with(states, criterion, other, adaptationSamples);
    }

    public TraceOptions withAdaptation(int samples) {
        return with(states, criterion, family, samples);
    }

    private TraceOptions with(int newStates, Criterion newCriterion, Family newFamily, int newAdaptation) {
        return new TraceOptions(
                newStates,
                maxStates,
                newCriterion,
                newFamily,
                equalNoise,
                order,
                components,
                skipWild,
                decoding,
                staying,
                newAdaptation,
                seed);
    }
}
