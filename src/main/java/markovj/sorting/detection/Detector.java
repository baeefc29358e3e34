package markovj.sorting.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Clusters;
import markovj.dsp.Scatter;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.emission.FullGaussian;
import markovj.sorting.DetectedSpikes.Spike;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;
import org.apache.commons.math3.linear.MatrixUtils;

/** A refractory model that has been fitted to a recording, with the features that it reads. */
public final class Detector {
    private static final double SECONDS_BEFORE = 0.0005;
    private static final double SECONDS_AFTER = 0.001;

    /** Noise moves a spike's peak by less than this. */
    private static final double REACH_SECONDS = 0.00015;

    /** A block is decoded with this many refractory periods on either side, over which the paths forget its ends. */
    private static final int MARGIN_INTERVALS = 10;

    private static final ExpectationMaximization EM = new ExpectationMaximization(40, 0.5);

    /** The features come first from the loud peaks, and then from the spikes that those features found. */
    private static final int ROUNDS = 2;

    private final Voltage voltage;
    private final Features features;
    private final Fit<RefractoryModel> fit;

    /** What one block holds. */
    private record Found(List<Spike> spikes, int artefactSamples) {}

    private Detector(Voltage voltage, Features features, Fit<RefractoryModel> fit) {
        this.voltage = voltage;
        this.features = features;
        this.fit = fit;
    }

    /**
     * Fits the model, and gives none if noise alone explains the recording as well, by the Bayesian information
     * criterion.
     *
     * @param interval the fewest samples from one spike to the next
     */
    public static Optional<Detector> fit(Voltage voltage, Survey survey, int interval, Progress progress) {
        Span span = span(voltage);
        List<Peaks> stretches = survey.stretches();
        double samples =
                stretches.stream().mapToDouble(peaks -> peaks.white().length()).sum();
        List<double[]> waveforms = survey.loudWaveforms(span);
        Progress.Stage stage = progress.begin("Fitting the model", ROUNDS);
        for (int round = 1; !waveforms.isEmpty(); round++) {
            Features features = new Features(span, waveforms, survey);
            List<FeatureTrace> traces =
                    Parallel.map(stretches.size(), i -> features.along(stretches.get(i), reach(voltage), interval));
            FullGaussian spike = gaussian(waveforms.stream().map(features::of).toList());
            RefractoryModel start = new RefractoryModel(interval, waveforms.size() / samples, spike);
            Fit<RefractoryModel> fit = EM.run(start, model -> model.improve(traces), progress);
            stage.advance(1);
            if (fit.logLikelihood() < features.price() + 0.5 * (1 + spike.freeParameters()) * Math.log(samples)) {
                break;
            }
            if (round == ROUNDS) {
                return Optional.of(new Detector(voltage, features, fit));
            }
            waveforms = survey.waveformsAt(
                    Parallel.map(traces.size(), i -> fit.model().decode(traces.get(i))), span);
        }
        return Optional.empty();
    }

    /** The samples from which the features are taken. */
    static Span span(Voltage voltage) {
        return Span.of(SECONDS_BEFORE, SECONDS_AFTER, voltage.rate());
    }

    public int features() {
        return features.count();
    }

    public ExpectationMaximization.Outcome outcome() {
        return fit.outcome();
    }

    /** The spikes of the whole recording, in order. */
    public List<Spike> detect(Progress progress) {
        List<Stretch> blocks = voltage.blocks();
        Progress.Stage stage = progress.begin("Detecting spikes", blocks.size());
        List<Spike> spikes = new ArrayList<>();
        List<Found> parts = Parallel.map(blocks.size(), i -> detect(blocks.get(i), stage));
        Peaks.warnOfArtefacts(parts.stream().mapToDouble(Found::artefactSamples).sum() / voltage.rate(), progress);
        for (Found found : parts) {
            for (Spike spike : found.spikes()) {
                if (spikes.isEmpty() || mayFollow(spikes.get(spikes.size() - 1), spike)) {
                    spikes.add(spike);
                }
            }
        }
        return spikes;
    }

    /** Blocks overlap a little, so that none loses a spike to another, and this removes what both report. */
    private boolean mayFollow(Spike last, Spike next) {
        return next.sweep() != last.sweep()
                || next.sample() - last.sample() >= fit.model().interval();
    }

    private Found detect(Stretch block, Progress.Stage stage) {
        RefractoryModel model = fit.model();
        Stretch wide = block.widened(
                MARGIN_INTERVALS * Math.max(model.interval(), span(voltage).length()));
        Stretch own = block.widened(2 * reach(voltage));
        Peaks peaks = new Peaks(voltage, wide);
        FeatureTrace trace = features.along(peaks, reach(voltage), model.interval());
        double[] probabilities = model.posterior(trace).spikes();
        int[] decoded = model.decode(trace);
        List<Spike> spikes = new ArrayList<>();
        int earliest = 0;
        for (int i = 0; i < decoded.length; i++) {
            // A spike is timed by its peak, as far as the refractory period allows.
            int latest = i + 1 < decoded.length ? decoded[i + 1] - model.interval() : wide.length();
            int timed = Math.max(earliest, Math.min(latest, peaks.highest(decoded[i], reach(voltage))));
            earliest = timed + model.interval();
            long sample = wide.first() + timed;
            if (sample >= own.first() && sample < own.end()) {
                spikes.add(describe(sample, decoded[i], peaks, trace, probabilities));
            }
        }
        stage.advance(1);
        return new Found(spikes, peaks.artefactSamples(block));
    }

    private Spike describe(long sample, int at, Peaks peaks, FeatureTrace trace, double[] probabilities) {
        int half = (fit.model().interval() - 1) / 2;
        double probability =
                Arrays.stream(probabilities, at - half, at + half + 1).sum();
        int top = peaks.highest(at, reach(voltage));
        float[][] samples = peaks.filtered().samples();
        int channel = IntStream.range(0, samples.length)
                .boxed()
                .max(Comparator.comparingDouble(each -> Math.abs(samples[each][top])))
                .orElseThrow();
        return new Spike(
                peaks.white().stretch().sweep(),
                sample,
                Math.min(1, probability),
                channel,
                samples[channel][top] * voltage.noise(channel),
                Math.sqrt(Arrays.stream(trace.values())
                        .mapToDouble(feature -> feature[at] * feature[at])
                        .sum()));
    }

    private static int reach(Voltage voltage) {
        return (int) Math.max(1, Math.round(REACH_SECONDS * voltage.rate()));
    }

    /** A spike carries the noise too, so its features vary by at least 1 in every direction. */
    private static FullGaussian gaussian(List<double[]> points) {
        double[] mean = Clusters.mean(points);
        double[][] covariance = Scatter.aboutMean(points)
                .scalarMultiply(1.0 / points.size())
                .add(MatrixUtils.createRealIdentityMatrix(mean.length))
                .getData();
        double[] floors = new double[mean.length];
        Arrays.fill(floors, 1);
        return new FullGaussian(new double[][] {mean}, new double[][][] {covariance}).withVarianceFloors(floors);
    }
}
