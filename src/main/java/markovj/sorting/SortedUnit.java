package markovj.sorting;

import java.util.List;

/**
 * One neuron of a {@link Sorting}, with the measures by which to judge it.
 *
 * @param waveform its mean spike after filtering, in the recording's units, indexed {@code [channel][sample]}
 * @param channel where its spikes are timed and measured, counted from 0
 * @param peakSample where in the waveform they are timed
 * @param snr that peak over the standard deviation of the filtered noise
 * @param shapes the templates that it takes, more than one if its spikes change shape
 * @param violations the share of its intervals that are shorter than {@link Sorting#violationSeconds}, or NaN if it
 *     has no interval
 * @param presenceRatio the share of the recording's parts in which it fires
 * @param amplitudeCutoff the estimated share of its spikes that are too small to be found
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SortedUnit(
        List<SortedSpike> spikes,
        float[][] waveform,
        int channel,
        double peakSample,
        double snr,
        int shapes,
        double rateHz,
        double violations,
        double presenceRatio,
        double amplitudeCutoff) {}
