package markovj.sorting.multiunit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.sorting.MultiunitEstimation;
import markovj.sorting.detection.Peaks;
import markovj.sorting.sampling.Convergence;
import markovj.sorting.sampling.Estimate;
import markovj.sorting.voltage.Chunk;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/** Runs a chain on each stretch of a recording, and sums the spikes in bins of so many samples. */
public record BlockEstimator(Voltage voltage, Waveforms waveforms, MultiunitEstimation options, int bin) {
    /** Smaller probabilities count towards the rate, but are not kept. */
    private static final double LISTED = 0.001;

    /** The chain also covers this much on either side, so that spikes and artefacts may straddle a seam. */
    private static final double MARGIN_SECONDS = 0.025;

    private static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN, Double.NaN);

    /** A chain's expected spikes at each sample, its draws of their number and their rate, and its mean variance. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Trace(double[] expected, double[] counts, double[] rates, double variance) {}

    public BlockPosterior estimate(Stretch stretch, long seed, Progress progress) {
        int margin = (int) (MARGIN_SECONDS * voltage.rate()) + waveforms.span().length();
        Peaks peaks = new Peaks(voltage, stretch.widened(margin));
        Trace trace = run(peaks.white(), seed, progress);
        double[] expected = Arrays.copyOfRange(trace.expected(), margin, margin + stretch.length());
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
        return new BlockPosterior(
                stretch,
                samples,
                probabilities,
                spikes,
                observed,
                whole.isEmpty() ? UNKNOWN : Estimate.of(trace.rates()),
                whole.isEmpty() ? Double.NaN : Math.sqrt(trace.variance()),
                Convergence.of(trace.counts()),
                peaks.artefactSamples(stretch));
    }

    private Trace run(Chunk white, long seed, Progress progress) {
        PlacedSpikes placed = new PlacedSpikes(waveforms, white);
        ActivityPrior prior = ActivityPrior.of(voltage);
        Gibbs gibbs = Gibbs.start(placed, prior, new SplittableRandom(seed));
        double[] tally = new double[placed.matches().length];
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
                counts[draw] = placed.spikes().cardinality();
                rates[draw] = voltage.rate()
                        * IntStream.range(0, waveforms.count())
                                .mapToDouble(gibbs::firing)
                                .sum();
                variance += gibbs.variance() / counts.length;
            }
        }
        double[] expected = new double[white.length()];
        for (int site = 0; site < tally.length; site++) {
            expected[site / waveforms.count()] += tally[site] / counts.length;
        }
        return new Trace(expected, counts, rates, variance);
    }
}
