package markovj.states.population;

import java.util.List;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Matrices;
import markovj.dsp.Scalars;
import markovj.dsp.Vectors;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Update;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.hmm.continuous.Generator;
import markovj.states.spikes.SpikeCounts;
import markovj.states.spikes.Trial;
import org.apache.commons.math3.linear.RealMatrix;

/** EM for a {@link ContinuousModel}, with the expected jumps and times in each state found exactly (Ryden 1996). */
public final class ContinuousTraining {
    /**
     * Spikes that share a time would send a rate to infinity. So no rate rises above this, in Hz, which no neuron
     * exceeds, unless the fit in bins had it higher.
     */
    private static final double HIGHEST_RATE = 1000;

    /** A state that is occupied for less than this many seconds keeps its parameters. */
    private static final double UNVISITED = 1e-12;

    private static final int EVENTS_BETWEEN_CHECKS = 1 << 16;

    private final List<Events> trials;
    private final Progress progress;

    private ContinuousTraining(List<Events> trials, Progress progress) {
        this.trials = trials;
        this.progress = progress;
    }

    /** Starts from a fit in bins, which also settles the number of states. */
    public static Found<ContinuousModel> fit(
            List<Trial> trials, double binSeconds, StateSearch search, Progress progress) {
        Found<BinnedModel> binned = BinnedModel.fit(SpikeCounts.of(trials, binSeconds), binSeconds, search, progress);
        List<Events> events = Parallel.map(trials.size(), trial -> Events.of(trials.get(trial)));
        double count = events.stream().mapToDouble(Events::size).sum();
        ContinuousTraining training = new ContinuousTraining(events, progress);
        Progress.Stage stage = progress.begin("Fitting the exact times", StateSearch.MAX_UPDATES);
        Fit<ContinuousModel> fit = new ExpectationMaximization(
                        StateSearch.MAX_UPDATES, StateSearch.TOLERANCE_NATS + StateSearch.TOLERANCE_PER_STEP * count)
                .run(
                        withRatesOf(binned.model()),
                        model -> {
                            stage.advance(1);
                            return training.update(model);
                        },
                        progress);
        return new Found<>(fit.model().reordered(fit.model().byActivity()), fit.outcome(), binned.scores());
    }

    private static ContinuousModel withRatesOf(BinnedModel binned) {
        int states = binned.states();
        return new ContinuousModel(
                binned.hmm().chain().initial(),
                new Generator(Matrices.of(
                        states,
                        states,
                        (from, to) -> Math.max(ContinuousModel.LEAST_RATE, binned.switching(from, to)))),
                Matrices.of(states, binned.units(), binned::rate),
                binned.binSeconds());
    }

    private Update<ContinuousModel> update(ContinuousModel model) {
        List<Expected> parts = Parallel.map(trials.size(), trial -> expect(model, trials.get(trial)));
        Expected all = parts.get(0);
        parts.subList(1, parts.size()).forEach(all::add);
        RealMatrix integral = all.integral;
        int states = model.states();
        double[][] switching = Matrices.of(states, states, (from, to) -> {
            double before = model.switching(from, to);
            return estimate(before * integral.getEntry(from, to), integral.getEntry(from, from), before);
        });
        double[][] rates = Matrices.of(
                states,
                model.units(),
                (state, unit) ->
                        estimate(all.spikes[unit][state], integral.getEntry(state, state), model.rate(state, unit)));
        double[] initial =
                trials.size() < StateSearch.TRIALS_FOR_INITIAL ? model.initial() : Vectors.shares(all.starts);
        return new Update<>(
                all.logLikelihood, new ContinuousModel(initial, new Generator(switching), rates, model.binSeconds()));
    }

    private static double estimate(double events, double seconds, double before) {
        return seconds < UNVISITED
                ? before
                : Scalars.clamp(events / seconds, ContinuousModel.LEAST_RATE, Math.max(HIGHEST_RATE, before));
    }

    private Expected expect(ContinuousModel model, Events trial) {
        Events events = trial.withGapsAtMost(model.silence().longestGap());
        Lattice lattice = model.lattice(events);
        Silence.Integral integral = model.silence().integral();
        double[][] spikes = new double[model.units()][model.states()];
        double[] starts = new double[model.states()];
        double logLikelihood = ForwardBackward.smooth(lattice.chain(), lattice.evidence(), new PosteriorVisitor() {
            @Override
            public void state(int event, double[] posterior) {
                if (event == 0) {
                    Vectors.add(starts, posterior);
                } else if (events.unit(event) != Events.NONE) {
                    Vectors.add(spikes[events.unit(event)], posterior);
                }
                if (event % EVENTS_BETWEEN_CHECKS == 0) {
                    progress.checkCancelled();
                }
            }

            @Override
            public void transition(int event, double[] filtered, double[] onward) {
                integral.add(events.gap(event), filtered, onward);
            }
        });
        return new Expected(logLikelihood, starts, spikes, integral.total());
    }

    /** The E-step of some trials. */
    private static final class Expected {
        private final double[] starts;
        private final double[][] spikes;
        private double logLikelihood;
        private RealMatrix integral;

        Expected(double logLikelihood, double[] starts, double[][] spikes, RealMatrix integral) {
            this.logLikelihood = logLikelihood;
            this.starts = starts;
            this.spikes = spikes;
            this.integral = integral;
        }

        void add(Expected other) {
            logLikelihood += other.logLikelihood;
            integral = integral.add(other.integral);
            Vectors.add(starts, other.starts);
            Vectors.add(spikes, other.spikes);
        }
    }
}
