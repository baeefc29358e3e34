package markovj.states.decoding;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import markovj.data.ModelFields;
import markovj.data.Progress;
import markovj.dsp.Matrices;
import markovj.dsp.Vectors;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.Filter;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.hmm.TransitionCounts;
import markovj.hmm.emission.Observations;
import markovj.hmm.learning.Hmm;
import markovj.hmm.learning.Search;
import markovj.hmm.learning.Training;
import markovj.states.population.Chains;
import markovj.states.population.SparsePoisson;
import markovj.states.spikes.SpikeCounts;

/**
 * Switching Poisson neurons whose states come at times that differ from trial to trial (Radons et al. 1994). One HMM is
 * trained on all labels. A label's own is a Baum-Welch update of that on its trials, with the pooled one as the prior
 * (Gauvain and Lee 1994).
 */
final class Switching implements Family<Switching.Aligned> {
    /** Rest, onset, response and recovery. */
    private static final int LEFT_TO_RIGHT_STATES = 4;

    private static final int MOST_STATES = 6;
    private static final int SAMPLE_BINS = 20_000;
    private static final int STARTS = 4;

    /** The pooled model is only a prior, and is trained for every fold, so its last decimals are not worth finding. */
    private static final Training TRAINING =
            Training.baumWelch().withLimits(50, 0).withTolerancePerStep(1e-4);

    /** Any move keeps this probability, so that no trial is impossible under any label. */
    private static final double LEAST_PROBABILITY = 1e-12;

    private final Hmm<SparsePoisson> pooled;
    private final int states;
    private final int units;

    /** A trial, and what the pooled model expects of its states. */
    static final class Aligned {
        private final SpikeCounts counts;
        private final double[] sums;

        private Aligned(SpikeCounts counts, double[] sums) {
            this.counts = counts;
            this.sums = sums;
        }
    }

    private Switching(Hmm<SparsePoisson> pooled) {
        this.pooled = pooled;
        states = pooled.states();
        units = pooled.emissions().dimensions();
    }

    /** Any state may follow any other. Unless their number is given, BIC chooses it. */
    static Switching ergodic(List<SpikeCounts> trials, OptionalInt states, long seed, Progress progress) {
        Search search = new Search(TRAINING, STARTS, seed, SAMPLE_BINS, 1);
        List<Observations> sequences = List.copyOf(trials);
        Fit<Hmm<SparsePoisson>> fit = states.isPresent()
                ? search.fit(SparsePoisson::pooled, states.getAsInt(), sequences, progress)
                : search.chooseByBic(SparsePoisson::pooled, MOST_STATES, sequences, progress)
                        .fit();
        return new Switching(fit.model());
    }

    /** Each state leads only to the next. Training starts from equal parts of the trial. */
    static Switching leftToRight(List<SpikeCounts> trials, int bins, OptionalInt count, Progress progress) {
        Slots parts = new Slots(bins, count.orElse(LEFT_TO_RIGHT_STATES), 0);
        int states = parts.count();
        List<Observations> sequences = List.copyOf(trials);
        SparsePoisson flat = SparsePoisson.pooled(sequences).select(new int[states]);
        double[][] sums = flat.emptySums();
        double[][] only = Matrices.of(states, states, (part, state) -> part == state ? 1 : 0);
        for (SpikeCounts trial : trials) {
            for (int bin = 0; bin < trial.steps(); bin++) {
                flat.accumulate(trial, bin, only[parts.of(bin)], sums);
            }
        }
        double onward = (double) states / (bins + states);
        double[][] moves = Matrices.of(
                states,
                states,
                (from, to) -> (1 - onward) * only[from][to] + onward * only[Math.min(from + 1, states - 1)][to]);
        Hmm<SparsePoisson> start = new Hmm<>(new Chain(only[0], new DenseTransitions(moves)), flat.estimate(sums));
        return new Switching(TRAINING.fit(start, sequences, progress).model());
    }

    static Switching read(String prefix, ModelFields fields) {
        return new Switching(new Hmm<>(
                Chains.read(prefix, fields), new SparsePoisson(fields.get(prefix + "counts", double[][].class))));
    }

    @Override
    public Aligned prepare(SpikeCounts trial) {
        SparsePoisson firing = pooled.emissions();
        double[][] spikes = firing.emptySums();
        double[] sums = emptySums();
        TransitionCounts moves = new TransitionCounts(pooled.chain().transitions());
        ForwardBackward.smooth(pooled.chain(), firing.evidence(trial), new PosteriorVisitor() {
            @Override
            public void state(int bin, double[] posterior) {
                firing.accumulate(trial, bin, posterior, spikes);
                if (bin == 0) {
                    System.arraycopy(posterior, 0, sums, movesAt(states), states);
                }
            }

            @Override
            public void transition(int bin, double[] filtered, double[] onward) {
                moves.transition(bin, filtered, onward);
            }
        });
        for (int state = 0; state < states; state++) {
            System.arraycopy(spikes[state], 0, sums, state * (units + 1), units + 1);
            for (int to = 0; to < states; to++) {
                sums[movesAt(state) + to] = moves.count(state, to);
            }
        }
        return new Aligned(trial, sums);
    }

    /** Each state's spikes and bins, then the moves from each state, and then the first states. */
    @Override
    public double[] emptySums() {
        return new double[movesAt(states + 1)];
    }

    @Override
    public void accumulate(Aligned trial, double[] sums) {
        Vectors.add(sums, trial.sums);
    }

    @Override
    public Model<Aligned> adapt(double[] sums) {
        SparsePoisson firing = new SparsePoisson(Matrices.of(states, units, (state, unit) -> {
            double mean = pooled.emissions().mean(state, unit);
            return mean * Family.shrunk(sums[state * (units + 1) + unit], mean * sums[state * (units + 1) + units]);
        }));
        double[][] moves = pooled.chain().transitions().matrix(0);
        Arrays.setAll(moves, from -> adapted(moves[from], sums, movesAt(from)));
        Chain chain = new Chain(adapted(pooled.chain().initial(), sums, movesAt(states)), new DenseTransitions(moves));
        return new Model<>() {
            @Override
            public double[] byBin(Aligned trial) {
                Filter filter = new Filter(chain);
                double[] each = new double[states];
                double[] terms = new double[trial.counts.steps()];
                for (int bin = 0; bin < terms.length; bin++) {
                    firing.logLikelihoods(trial.counts, bin, each);
                    terms[bin] = filter.update(each);
                }
                return terms;
            }

            @Override
            public double logLikelihood(Aligned trial) {
                return ForwardBackward.logLikelihood(chain, firing.evidence(trial.counts));
            }
        };
    }

    @Override
    public void write(String prefix, ModelFields fields) {
        Chains.write(pooled.chain(), prefix, fields);
        fields.with(prefix + "counts", Matrices.of(states, units, pooled.emissions()::mean));
    }

    private int movesAt(int from) {
        return states * (units + 1) + from * states;
    }

    private double[] adapted(double[] probabilities, double[] sums, int first) {
        double total = Arrays.stream(sums, first, first + states).sum();
        double[] weights = new double[states];
        Arrays.setAll(
                weights,
                to -> LEAST_PROBABILITY
                        + probabilities[to] * Family.shrunk(sums[first + to], probabilities[to] * total));
        return Vectors.shares(weights);
    }
}
