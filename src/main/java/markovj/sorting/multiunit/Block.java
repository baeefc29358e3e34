package markovj.sorting.multiunit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.dsp.Quantiles;
import markovj.sorting.MultiunitEstimation;
import markovj.sorting.detection.Peaks;
import markovj.sorting.sampling.Convergence;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/**
 * The posterior of one stretch, which has a chain, rates and a noise level of its own.
 *
 * @param samples within the stretch, at which the probability of a spike is {@link #LISTED} or more
 * @param probabilities at those samples
 * @param spikes the expected number in each of the sweep's bins that the stretch touches
 * @param observed the samples in each of those bins at which a spike would have been seen
 * @param rate of all waveforms together
 * @param noise its standard deviation, which is 1 where it is as in the rest of the recording
 * @param convergence of the number of spikes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Block(
        Stretch stretch,
        int[] samples,
        float[] probabilities,
        double[] spikes,
        int[] observed,
        Rate rate,
        double noise,
        Convergence convergence,
        int artefactSamples) {

    /** Smaller probabilities count towards the rate, but are not kept. */
    public static final double LISTED = 0.001;

    /** The chain also covers this much on either side, so that spikes and artefacts may straddle a seam. */
    private static final double MARGIN_SECONDS = 0.025;

    /** A posterior mean with its 95% credible interval, in spikes a second. */
    public record Rate(double mean, double low, double high) {
        static final Rate UNKNOWN = new Rate(Double.NaN, Double.NaN, Double.NaN);

        static Rate of(double[] draws) {
            return new Rate(
                    Arrays.stream(draws).average().orElseThrow(),
                    Quantiles.of(draws, 0.025),
                    Quantiles.of(draws, 0.975));
        }
    }

    /** A chain's draws of the number of spikes and of the rate, and its mean variance. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Trace(double[] counts, double[] rates, double variance) {}

    /** Samples the stretches of one recording, and sums their spikes in bins of so many samples. */
    public record Sampling(Voltage voltage, Waveforms waveforms, MultiunitEstimation options, int bin) {
        public Block sample(Stretch stretch, long seed, Progress progress) {
            int margin =
                    (int) (MARGIN_SECONDS * voltage.rate()) + waveforms.span().length();
            Peaks peaks = new Peaks(voltage, stretch.widened(margin));
            Trains trains = new Trains(waveforms, peaks.white());
            Prior prior = Prior.of(voltage);
            Gibbs gibbs = Gibbs.start(trains, prior, new SplittableRandom(seed));
            double[] tally = new double[trains.matches().length];
            double[] counts = new double[options.iterations() - options.burnIn()];
            double[] rates = new double[counts.length];
            double variance = 0;
            for (int draw = -options.burnIn(); draw < counts.length; draw++) {
                progress.checkCancelled();
                if (draw == 0) {
                    Arrays.fill(tally, 0);
                }
                gibbs.drawSpikes(options.sampler(), tally);
                gibbs.drawParameters(prior);
                if (draw >= 0) {
                    counts[draw] = trains.spikes().cardinality();
                    rates[draw] = voltage.rate()
                            * IntStream.range(0, waveforms.count())
                                    .mapToDouble(gibbs::firing)
                                    .sum();
                    variance += gibbs.variance() / counts.length;
                }
            }
            double[] expected = new double[stretch.length()];
            for (int i = 0; i < expected.length; i++) {
                for (int waveform = 0; waveform < waveforms.count(); waveform++) {
                    expected[i] += tally[(margin + i) * waveforms.count() + waveform] / counts.length;
                }
            }
            return summarize(stretch, peaks, expected, new Trace(counts, rates, variance));
        }

        private Block summarize(Stretch stretch, Peaks peaks, double[] expected, Trace trace) {
            int margin = (peaks.white().length() - stretch.length()) / 2;
            BitSet whole = waveforms.span().whole(peaks.white()).get(margin, margin + stretch.length());
            int offset = (int) (stretch.first() % bin);
            double[] spikes = new double[(offset + expected.length - 1) / bin + 1];
            int[] observed = new int[spikes.length];
            whole.stream().forEach(i -> {
                spikes[(offset + i) / bin] += expected[i];
                observed[(offset + i) / bin]++;
            });
            int[] samples = whole.stream().filter(i -> expected[i] >= LISTED).toArray();
            float[] probabilities = new float[samples.length];
            for (int i = 0; i < samples.length; i++) {
                probabilities[i] = (float) Math.min(1, expected[samples[i]]);
            }
            return new Block(
                    stretch,
                    samples,
                    probabilities,
                    spikes,
                    observed,
                    whole.isEmpty() ? Rate.UNKNOWN : Rate.of(trace.rates()),
                    whole.isEmpty() ? Double.NaN : Math.sqrt(trace.variance()),
                    Convergence.of(trace.counts()),
                    peaks.artefactSamples(stretch));
        }
    }
}
