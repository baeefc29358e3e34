package markovj.sorting.multiunit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Clusters;
import markovj.dsp.Rows;
import markovj.dsp.Vectors;
import markovj.sorting.MultiunitEstimation.Sampler;
import markovj.sorting.detection.Peaks;
import markovj.sorting.detection.Span;
import markovj.sorting.detection.Survey;
import markovj.sorting.voltage.Chunk;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;
import org.apache.commons.math3.util.MathArrays;

/**
 * Learns waveforms by stochastic EM. Clusters of the loud peaks are the first guess; then spikes are drawn given the
 * waveforms, and the waveforms fitted to those spikes, in turn.
 */
public final class WaveformLearner {
    private static final double SECONDS_BEFORE = 0.0008;
    private static final double SECONDS_AFTER = 0.0017;

    /** A spike may be a patch on one that has this many times its energy. */
    private static final double LARGER = 3;

    /** Each round fits the waveforms to the spikes that a chain has after so many sweeps. */
    private static final int ROUNDS = 8;

    private static final int SWEEPS = 6;

    /** The mean of fewer is mostly noise. */
    private static final int FEWEST_SPIKES = 5;

    private final Voltage voltage;
    private final Span span;
    private final ActivityPrior prior;
    private final List<Chunk> chunks;
    private final double samples;

    /** A whitened waveform, and the spikes that it was fitted to. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Shape(double[] values, int spikes) {}

    private WaveformLearner(Voltage voltage, Span span, List<Chunk> chunks) {
        this.voltage = voltage;
        this.span = span;
        prior = ActivityPrior.of(voltage);
        this.chunks = chunks;
        samples = chunks.stream().mapToDouble(Chunk::length).sum();
    }

    /** At most so many waveforms, the largest first, and none if the recording is noise. */
    public static Waveforms learn(Voltage voltage, int most, SplittableRandom random, Progress progress) {
        Survey survey = Survey.of(voltage, progress);
        Span span = span(survey);
        WaveformLearner learner = new WaveformLearner(
                voltage, span, survey.stretches().stream().map(Peaks::white).toList());
        Progress.Stage stage = progress.begin("Learning the waveforms", ROUNDS);
        Waveforms waveforms = new Waveforms(span, cluster(survey.loudWaveforms(span), most, random.nextLong()));
        for (int round = 0; round < ROUNDS && waveforms.count() > 0; round++) {
            waveforms = learner.improve(
                    waveforms, random.longs(survey.stretches().size()).toArray());
            stage.advance(1);
        }
        return waveforms;
    }

    /** The usual span, or a longer one for slow spikes, whose pieces would otherwise be counted one by one. */
    private static Span span(Survey survey) {
        Span usual = Span.of(SECONDS_BEFORE, SECONDS_AFTER, survey.rate());
        Span lasting = survey.lasting();
        int before = Math.max(usual.before(), lasting.before() + usual.before() / 2);
        return new Span(before, before + Math.max(usual.after(), lasting.after() + usual.before()));
    }

    private static List<double[]> cluster(List<double[]> peaks, int most, long seed) {
        int count = Math.min(most, peaks.size() / FEWEST_SPIKES);
        int[] labels = count == 0 ? new int[0] : Clusters.assign(peaks, count, 2, seed);
        return IntStream.range(0, count)
                .mapToObj(label -> IntStream.range(0, labels.length)
                        .filter(i -> labels[i] == label)
                        .mapToObj(peaks::get)
                        .toList())
                .filter(members -> members.size() >= FEWEST_SPIKES)
                .map(Clusters::mean)
                .toList();
    }

    private Waveforms improve(Waveforms waveforms, long[] seeds) {
        List<int[]> sites = Parallel.map(chunks.size(), i -> draw(waveforms, chunks.get(i), seeds[i]));
        List<Shape> kept = new ArrayList<>();
        for (Shape shape : fitted(waveforms, sites)) {
            if (isNeeded(shape, kept)) {
                kept.add(shape);
            }
        }
        kept.sort(Comparator.comparingDouble(shape -> -MathArrays.safeNorm(shape.values())));
        return waveformsOf(kept);
    }

    /** Each waveform plus the mean residual of its spikes, the commonest first, without the rare and the patches. */
    private List<Shape> fitted(Waveforms waveforms, List<int[]> sites) {
        int count = waveforms.count();
        double[][] sums = new double[count][waveforms.shapes()[0].length];
        int[] spikes = new int[count];
        for (int i = 0; i < chunks.size(); i++) {
            float[][] residual = residual(chunks.get(i), waveforms, sites.get(i));
            for (int site : sites.get(i)) {
                Vectors.add(sums[site % count], span.cut(residual, site / count));
                spikes[site % count]++;
            }
        }
        return IntStream.range(0, count)
                .filter(k -> spikes[k] >= FEWEST_SPIKES && !isPatch(k, waveforms, sites))
                .mapToObj(k -> new Shape(
                        centred(MathArrays.ebeAdd(waveforms.shapes()[k], MathArrays.scale(1.0 / spikes[k], sums[k]))),
                        spikes[k]))
                .sorted(Comparator.comparingInt(shape -> -shape.spikes()))
                .toList();
    }

    private int[] draw(Waveforms waveforms, Chunk chunk, long seed) {
        PlacedSpikes placed = new PlacedSpikes(waveforms, chunk);
        Gibbs gibbs = Gibbs.start(placed, prior, new SplittableRandom(seed));
        double[] unused = new double[placed.matches().length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            gibbs.drawSpikes(Sampler.BLOCK, unused);
            gibbs.drawParameters(prior);
        }
        return placed.spikes().stream().toArray();
    }

    private float[][] residual(Chunk chunk, Waveforms waveforms, int[] sites) {
        float[][] residual = Rows.copy(chunk.samples());
        for (int site : sites) {
            span.add(residual, site / waveforms.count(), -1, waveforms.shapes()[site % waveforms.count()]);
        }
        return residual;
    }

    /**
     * Whether a waveform serves mostly to mend the fit of far larger spikes: fewer than half as many of its spikes are
     * clear of those as chance would leave clear.
     */
    private boolean isPatch(int waveform, Waveforms waveforms, List<int[]> sites) {
        int count = waveforms.count();
        double covered = 0;
        double own = 0;
        double overlapping = 0;
        for (int[] drawn : sites) {
            BitSet near = new BitSet();
            Arrays.stream(drawn)
                    .filter(site -> waveforms.energy(site % count) > LARGER * waveforms.energy(waveform))
                    .forEach(site -> near.set(site / count - span.before(), site / count + span.after()));
            covered += near.cardinality();
            for (int site : drawn) {
                own += site % count == waveform ? 1 : 0;
                overlapping += site % count == waveform && near.get(site / count) ? 1 : 0;
            }
        }
        return own - overlapping < 0.5 * own * (1 - covered / samples);
    }

    /** The shape, moved so that its peak in the recording is at the spike's time. */
    private double[] centred(double[] shape) {
        int peak = Waveforms.peak(voltage.whitener().colour(span.alone(shape, 0)));
        return span.cut(span.alone(shape, span.length()), span.length() + peak);
    }

    /**
     * Whether a shape explains its spikes better than the others would, alone or together, by more than its own samples
     * cost in the Bayesian information criterion. That removes twins, overlaps of two spikes, and shapes of the noise.
     */
    private boolean isNeeded(Shape shape, List<Shape> others) {
        float[][] alone = span.alone(shape.values(), span.length());
        PlacedSpikes placed = new PlacedSpikes(
                waveformsOf(others), new Chunk(new Stretch(0, 0, alone[0].length), alone, new BitSet()));
        double[] firing =
                others.stream().mapToDouble(other -> other.spikes() / samples).toArray();
        placed.placeBestFirst(firing);
        double without = placed.squares() / 2;
        for (int other = 0; other < firing.length; other++) {
            without -= placed.count(other) * Math.log(firing[other]);
        }
        double with = 1 - Math.log(shape.spikes() / samples);
        return shape.spikes() * (without - with) > 0.5 * shape.values().length * Math.log(shape.spikes());
    }

    private Waveforms waveformsOf(List<Shape> shapes) {
        return new Waveforms(span, shapes.stream().map(Shape::values).toList());
    }
}
