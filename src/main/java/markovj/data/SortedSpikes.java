package markovj.data;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The spikes of a recording with their units, in the form that is saved for Phy. It is a view of arrays that the caller
 * must not change afterwards.
 *
 * @param recording gives the rate and the channels, and tells Phy where the traces are
 * @param samples of each spike, in order. They count from 0 and run on through the sweeps.
 * @param units of each spike, as indices into the templates
 * @param amplitudes of each spike, as factors on its template
 * @param templates indexed {@code [unit][sample][channel]}. Phy takes the middle sample for the spike's time.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SortedSpikes(Signal recording, long[] samples, int[] units, double[] amplitudes, double[][][] templates) {
    public SortedSpikes {
        recording.requireRate();
        if (units.length != samples.length || amplitudes.length != samples.length) {
            throw new IllegalArgumentException("Each spike needs a sample, a unit and an amplitude");
        }
        if (IntStream.range(0, samples.length).anyMatch(i -> samples[i] < (i == 0 ? 0 : samples[i - 1]))) {
            throw new IllegalArgumentException("The spikes must be in order, from sample 0 on");
        }
        if (Arrays.stream(units).anyMatch(unit -> unit < 0 || unit >= templates.length)) {
            throw new IllegalArgumentException("Each unit needs a template");
        }
        int channels = recording.channels().size();
        for (double[][] template : templates) {
            if (template.length != templates[0].length
                    || Arrays.stream(template).anyMatch(sample -> sample.length != channels)) {
                throw new IllegalArgumentException("The templates need one length, and " + channels + " channels");
            }
        }
    }
}
