package markovj.traces;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.hmm.Filter;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;
import markovj.hmm.learning.Hmm;
import markovj.traces.samples.Traces;

/** The state and the posteriors of every row, and the model as decoding left it. */
final class Decoded {
    private static final int STEPS_BETWEEN_REPORTS = 1 << 14;

    /** Adapting emissions are noted this many times, which is enough to draw their drift. */
    private static final int SNAPSHOTS = 1000;

    private final Decoding decoding;
    private final int[] states;
    /** Indexed {@code [state][row]}. */
    private final double[][] posteriors;

    /** The emissions at the start and, if they adapted, at later rows. */
    private final NavigableMap<Integer, Emissions<?>> course = new TreeMap<>();

    private Hmm<?> model;
    private double logLikelihood;

    private Decoded(Decoding decoding, Hmm<?> model, Traces traces) {
        this.decoding = decoding;
        this.model = model;
        course.put(0, model.emissions());
        states = new int[traces.rows()];
        posteriors = new double[model.states()][traces.rows()];
    }

    /** A sweep's path and its posteriors are separate tasks, so that even one sweep uses two threads. */
    static Decoded viterbi(Hmm<?> model, Traces traces, Progress progress) {
        Decoded decoded = new Decoded(Decoding.VITERBI, model, traces);
        Progress.Stage stage = progress.begin("Decoding", traces.rows());
        double[] logLikelihoods = new double[traces.sweeps()];
        Parallel.forEach(2 * traces.sweeps(), task -> {
            int sweep = task / 2;
            int first = traces.start(sweep);
            Observations observations = traces.sweep(sweep);
            if (task % 2 == 0) {
                System.arraycopy(model.decode(observations).states(), 0, decoded.states, first, observations.steps());
                return;
            }
            logLikelihoods[sweep] = ForwardBackward.smooth(
                    model.chain(), model.emissions().evidence(observations), new PosteriorVisitor() {
                        @Override
                        public void state(int step, double[] posterior) {
                            decoded.keep(first + step, posterior, stage);
                        }
                    });
        });
        decoded.logLikelihood = Arrays.stream(logLikelihoods).sum();
        return decoded;
    }

    /** Each sweep starts the chain afresh, while what adaptation has learnt carries on. */
    static <E extends Emissions<E>> Decoded causal(
            Hmm<E> model, Traces traces, TraceOptions options, Progress progress) {
        Decoded decoded = new Decoded(Decoding.CAUSAL, model, traces);
        Progress.Stage stage = progress.begin("Decoding", traces.rows());
        Adaptation<E> adaptation = new Adaptation<>(model.emissions(), options.adaptationSamples(), options.seed());
        double[] logLikelihoods = new double[model.states()];
        for (int sweep = 0; sweep < traces.sweeps(); sweep++) {
            Observations observations = traces.sweep(sweep);
            Filter filter = new Filter(model.chain());
            for (int step = 0; step < observations.steps(); step++) {
                int row = traces.start(sweep) + step;
                adaptation.emissions().logLikelihoods(observations, step, logLikelihoods);
                decoded.logLikelihood += filter.update(logLikelihoods);
                double[] posterior = filter.posterior();
                if (options.adaptationSamples() > 0 && row % (1 + traces.rows() / SNAPSHOTS) == 0) {
                    decoded.course.put(row, adaptation.emissions());
                }
                decoded.states[row] = filter.mostProbableState();
                decoded.keep(row, posterior, stage);
                if (traces.missingIn(row) == 0) {
                    adaptation.learn(observations, step, logLikelihoods, posterior);
                }
            }
        }
        decoded.model = new Hmm<>(model.chain(), adaptation.emissions());
        return decoded;
    }

    Decoding decoding() {
        return decoding;
    }

    /** The states themselves, not a copy. */
    int[] states() {
        return states;
    }

    double posterior(int row, int state) {
        return posteriors[state][row];
    }

    /** The mean of a column in each row's state, as the model had it about then. */
    IntToDoubleFunction means(int column, Levels last) {
        return row -> last.mean(Objects.requireNonNull(course.floorEntry(row)).getValue(), states[row], column);
    }

    Hmm<?> model() {
        return model;
    }

    double logLikelihood() {
        return logLikelihood;
    }

    private void keep(int row, double[] posterior, Progress.Stage stage) {
        for (int state = 0; state < posterior.length; state++) {
            posteriors[state][row] = Math.min(1, posterior[state]);
        }
        if (row % STEPS_BETWEEN_REPORTS == 0) {
            stage.advance(STEPS_BETWEEN_REPORTS);
        }
    }
}
