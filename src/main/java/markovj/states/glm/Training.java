package markovj.states.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.states.GlmOptions;
import markovj.states.glm.design.Basis;
import markovj.states.glm.design.Design;
import markovj.states.glm.design.Stretch;

/** Fits a model to some stretches and sees no others: first one state, and from that several starts for more. */
final class Training {
    private static final int MAX_ITERATIONS = 500;

    /** Each start climbs this far, and the highest goes on. */
    private static final ExpectationMaximization AUDITION = new ExpectationMaximization(20, 0.02);

    /** The smoothing is chosen this often, each time after a rough climb under the last choice. */
    private static final int SMOOTHING_ROUNDS = 2;

    private static final ExpectationMaximization ROUGH = new ExpectationMaximization(40, 0.1);

    /** A long recording auditions on a sample of about this many spikes, in this many evenly spread parts. */
    private static final int SAMPLE_SPIKES = 4000;

    private static final int SAMPLE_PARTS = 10;

    private final Objective objective;
    private final GlmOptions options;
    private final ExpectationMaximization loop;
    private final Progress progress;

    /** A fit, with the objective that it maximises, whose prior was chosen on the way. */
    record Result(Objective objective, Fit<Weights> fit) {
        Weights weights() {
            return fit.model();
        }
    }

    Training(Design design, List<Stretch> stretches, GlmOptions options, double toleranceNats, Progress progress) {
        this.objective = new Objective(design, stretches, Prior.first(options.ridge()));
        this.options = options;
        this.loop = new ExpectationMaximization(MAX_ITERATIONS, toleranceNats);
        this.progress = progress;
    }

    /** The ordinary GLM, whose maximum is unique. */
    Result oneState() {
        Basis basis = objective.design().basis();
        double scale = objective.design().rateHz(objective.stretches());
        Weights flat =
                new Weights(basis, options.nonlinearity(), scale, new double[1][1][basis.width()], new double[1]);
        return new Result(objective, Climb.run(objective, flat, loop, progress));
    }

    /** The options' number of states, grown from the fit of one. */
    Result grow(Result single) {
        if (options.states() == 1) {
            return single;
        }
        Weights best = audition(starts(single.weights()));
        Objective smoothed = objective;
        for (int round = 0; round < SMOOTHING_ROUNDS && !best.basis.inputs().isEmpty(); round++) {
            best = Climb.run(smoothed, best, ROUGH, progress).model();
            smoothed = smoothed.with(Smoothing.choose(smoothed, best));
        }
        return new Result(smoothed, Climb.run(smoothed, best, loop, progress));
    }

    private Weights audition(List<Weights> starts) {
        Objective sample = new Objective(objective.design(), sample(), objective.prior());
        return Parallel.map(starts.size(), i -> Climb.run(sample, starts.get(i), AUDITION, progress)).stream()
                .max(Comparator.comparingDouble(Fit::logLikelihood))
                .orElseThrow()
                .model();
    }

    /** States that differ in rate and last long, in rate and last briefly, in their filters' gain, and at random. */
    private List<Weights> starts(Weights single) {
        SplittableRandom random = new SplittableRandom(options.seed());
        List<Weights> starts = new ArrayList<>(List.of(
                split(single, new Contrast(0.7, 0, 0, 30), random),
                split(single, new Contrast(1.5, 0, 0, 5), random),
                split(single, new Contrast(0, 1, 0, 30), random)));
        for (int i = 0; i < options.states(); i++) {
            starts.add(split(single, new Contrast(0.2, 0, 0.8, i % 2 == 0 ? 50 : 10), random));
        }
        return starts;
    }

    /**
     * How the states of a start differ from the single one.
     *
     * @param level the change of the constant, which runs from minus this in the first state to this in the last
     * @param gain the same for the share by which the stimulus filter, or else the history filter, is scaled
     * @param noise the expected length of a random vector that is added to the filter
     * @param dwellSpikes how long a state lasts
     */
    private record Contrast(double level, double gain, double noise, double dwellSpikes) {}

    private Weights split(Weights single, Contrast contrast, SplittableRandom random) {
        int states = options.states();
        Basis basis = single.basis;
        int scaled = basis.inputs().isEmpty() ? basis.width() : basis.historyColumn(0);
        double[][][] filters = new double[states][states][basis.width()];
        for (int from = 0; from < states; from++) {
            for (double[] filter : filters[from]) {
                filter[0] = Math.log(single.scaleHz / contrast.dwellSpikes() / (states - 1));
            }
            double place = 2.0 * from / (states - 1) - 1;
            double[] firing = single.filter(0, 0);
            Arrays.setAll(firing, i -> firing[i] * (i > 0 && i < scaled ? 1 + contrast.gain() * place : 1));
            for (int i = 0; i < scaled; i++) {
                firing[i] += contrast.noise() / Math.sqrt(scaled) * random.nextGaussian();
            }
            firing[0] += contrast.level() * place;
            filters[from][from] = firing;
        }
        return new Weights(basis, single.nonlinearity, single.scaleHz, filters, new double[states]);
    }

    private List<Stretch> sample() {
        List<Stretch> all = objective.stretches();
        double share = SAMPLE_SPIKES / (double) Math.max(1, objective.design().spikes(all));
        if (share >= 1) {
            return all;
        }
        int first = all.get(0).first();
        double part = (double) (all.get(all.size() - 1).end() - first) / SAMPLE_PARTS;
        List<Stretch> sample = new ArrayList<>();
        for (int i = 0; i < SAMPLE_PARTS; i++) {
            sample.addAll(Stretch.within(all, first + (int) (i * part), first + (int) Math.ceil((i + share) * part)));
        }
        return sample;
    }
}
