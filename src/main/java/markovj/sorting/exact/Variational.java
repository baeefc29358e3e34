package markovj.sorting.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Rows;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Update;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.sorting.decoding.Bank;
import markovj.sorting.decoding.Decoder;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;
import markovj.sorting.rings.RingSpace;

/**
 * Structured variational EM (Ghahramani and Jordan 1997). The posterior is taken as a product over rings, and each ring
 * in turn runs forward-backward on what the others are expected to leave. Its cost grows with the number of rings, not
 * with their joint states. What it raises is a lower bound on the likelihood.
 */
public final class Variational {
    /** Onsets less probable than this are dropped. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A single ring's state at the first sample of a spike. */
    private static final int ONSET = 1;

    private final Window window;
    private final RingSpace ring;

    /** The data less every ring's expected voltage, indexed {@code [stretch][channel][sample]}. */
    private final List<float[][]> residuals = new ArrayList<>();

    /** Indexed {@code [ring][stretch]}. */
    private final List<List<List<Belief>>> beliefs = new ArrayList<>();

    private double lastBound = Double.NEGATIVE_INFINITY;

    private record Belief(int onset, float probability) {}

    /** A ring's posterior in one stretch, and its divergence from the prior. */
    private record Posterior(List<Belief> beliefs, double divergence) {}

    private Variational(Window window, List<float[][]> data) {
        this.window = window;
        ring = RingModel.space(window, 1, 1);
        data.forEach(samples -> residuals.add(Rows.copy(samples)));
    }

    /** Improves templates on whitened stretches, starting from the spikes that a decoder finds with them. */
    public static Fit<List<Template>> fit(
            List<Template> start, Window window, Decoder decoder, List<float[][]> data, Progress progress) {
        Variational learning = new Variational(window, data);
        Bank bank = new Bank(window, start, 1);
        List<List<Decoder.Onset>> found =
                Parallel.map(data.size(), i -> decoder.decode(bank, data.get(i), bank.correlate(data.get(i))));
        for (int i = 0; i < start.size(); i++) {
            int variant = i;
            learning.beliefs.add(found.stream()
                    .map(onsets -> onsets.stream()
                            .filter(onset -> onset.variant() == variant)
                            .map(onset -> new Belief(onset.sample(), 1))
                            .toList())
                    .toList());
            learning.add(i, start.get(i), -1);
        }
        return BaumWelch.EM.run(start, templates -> learning.sweep(templates, progress), progress);
    }

    /** Updates each ring's posterior and then its template. The bound is that after the sweep. */
    private Update<List<Template>> sweep(List<Template> templates, Progress progress) {
        Progress.Stage stage = progress.begin("Variational learning", templates.size());
        List<Template> improved = new ArrayList<>();
        double bound = 0;
        for (int i = 0; i < templates.size(); i++) {
            Template template = templates.get(i);
            add(i, template, 1);
            RingModel model = new RingModel(ring, window, List.of(template));
            List<Posterior> posteriors = Parallel.map(residuals.size(), s -> infer(model, template, residuals.get(s)));
            beliefs.set(i, posteriors.stream().map(Posterior::beliefs).toList());
            Template next = maximize(i, template);
            add(i, next, -1);
            improved.add(next);
            bound -= posteriors.stream().mapToDouble(Posterior::divergence).sum() + variance(i, next) / 2;
            stage.advance(1);
        }
        double left = residuals.stream()
                .flatMap(Arrays::stream)
                .mapToDouble(row -> Rows.dot(row, row))
                .sum();
        bound -= left / 2;
        // The residual is in floats, whose rounding may lower a settled bound a little.
        lastBound = bound > lastBound - BaumWelch.EM.toleranceNats() ? Math.max(bound, lastBound) : bound;
        return new Update<>(lastBound, improved);
    }

    private Posterior infer(RingModel model, Template template, float[][] samples) {
        List<Belief> found = new ArrayList<>();
        double logLikelihood = ForwardBackward.smooth(model.chain, model.evidence(samples), new PosteriorVisitor() {
            @Override
            public void state(int step, double[] posterior) {
                if (posterior[ONSET] > NEGLIGIBLE && step + window.length() <= samples[0].length) {
                    found.add(new Belief(step, (float) posterior[ONSET]));
                }
            }
        });
        double expected = found.stream()
                .mapToDouble(belief -> belief.probability
                        * (Rows.dot(window.cut(samples, belief.onset), template.shape()) - template.energy() / 2))
                .sum();
        return new Posterior(found, expected - logLikelihood);
    }

    private Template maximize(int index, Template template) {
        float[] sum = new float[window.size()];
        double spikes = 0;
        double samples = 0;
        for (int stretch = 0; stretch < residuals.size(); stretch++) {
            samples += residuals.get(stretch)[0].length;
            for (Belief belief : beliefs.get(index).get(stretch)) {
                Rows.addScaled(sum, belief.probability, window.cut(residuals.get(stretch), belief.onset));
                spikes += belief.probability;
            }
        }
        if (spikes < 1) {
            return template;
        }
        Rows.rescale(sum, 0, (float) (1 / spikes));
        return template.withShape(sum).withOnsetProbability(spikes / (samples - spikes * window.length()));
    }

    /** The variance of a ring's voltage under its posterior, summed over time. Beliefs come latest first. */
    private double variance(int index, Template template) {
        double[] overlaps = new double[window.length()];
        Arrays.setAll(overlaps, lag -> window.overlap(template.shape(), template.shape(), lag));
        double sum = 0;
        for (List<Belief> stretch : beliefs.get(index)) {
            for (int i = 0; i < stretch.size(); i++) {
                Belief one = stretch.get(i);
                sum += one.probability * (1.0 - one.probability) * overlaps[0];
                for (int j = i + 1; j < stretch.size() && one.onset - stretch.get(j).onset < overlaps.length; j++) {
                    sum -= 2.0
                            * one.probability
                            * stretch.get(j).probability
                            * overlaps[one.onset - stretch.get(j).onset];
                }
            }
        }
        return sum;
    }

    /** Adds a ring's expected voltage to the residuals, or subtracts it. */
    private void add(int index, Template template, int sign) {
        for (int stretch = 0; stretch < residuals.size(); stretch++) {
            for (Belief belief : beliefs.get(index).get(stretch)) {
                window.add(residuals.get(stretch), belief.onset, sign * belief.probability, template.shape());
            }
        }
    }
}
