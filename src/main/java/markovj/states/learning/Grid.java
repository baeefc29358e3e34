package markovj.states.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.dsp.Scalars;
import markovj.dsp.Vectors;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.hmm.SparseTransitions;
import markovj.hmm.SparseTransitions.Move;
import markovj.states.LearningModel;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/** The exact posterior, from an HMM whose states are fine cells of the walk. The walk starts at zero, a cell's edge. */
public final class Grid implements Evidence {
    /** The grid and each step are cut off at this many standard deviations. */
    private static final double DEVIATIONS = 7;

    /** The grid also ends at log-odds that no number of trials could tell from certainty. */
    private static final double MOST_LOG_ODDS = 15;

    /**
     * Sums over a Gaussian step are exact to 1e-8 with cells of one deviation, provided that they also follow the
     * logistic curve. Quantiles need narrower ones.
     */
    private static final double WIDEST_CELL = 0.4;

    private static final double WIDEST_FINE_CELL = 0.04;

    /** The likelihood may have a peak for drift and one for a jump, so this many variances are tried first. */
    private static final int TRIED = 9;

    /** The variance is found to about a hundredth of itself, which is far closer than the answers can tell it. */
    private static final double LOG_VARIANCE_TOLERANCE = 0.01;

    private final double[] answers;
    private final double deviation;
    private final double cell;
    private final double[] centres;
    private final double[][] logProbabilities;

    private Grid(double[] answers, double chance, double variance, double cell) {
        this.answers = answers;
        this.deviation = Math.sqrt(variance);
        this.cell = cell;
        double offset = Scalars.logit(chance);
        double reach = Math.min(MOST_LOG_ODDS + Math.abs(offset), DEVIATIONS * deviation * Math.sqrt(answers.length));
        int half = (int) Math.ceil(reach / cell);
        centres =
                IntStream.range(-half, half).mapToDouble(i -> (i + 0.5) * cell).toArray();
        logProbabilities = new double[][] {
            Arrays.stream(centres)
                    .map(x -> Math.log(Scalars.logistic(-offset - x)))
                    .toArray(),
            Arrays.stream(centres)
                    .map(x -> Math.log(Scalars.logistic(offset + x)))
                    .toArray()
        };
    }

    /** Takes the variance of greatest likelihood unless one is given. */
    public static Walk fit(LearningModel model, double[] answers, Progress progress) {
        double variance = model.variance().orElseGet(() -> likeliestVariance(answers, model.chance(), progress));
        Grid grid = new Grid(answers, model.chance(), variance, Math.min(WIDEST_FINE_CELL, Math.sqrt(variance)));
        Walk.Belief[] beliefs = new Walk.Belief[answers.length];
        Progress.Stage stage = progress.begin("Finding the curve", answers.length);
        ForwardBackward.smooth(grid.chain(), grid, new PosteriorVisitor() {
            @Override
            public void state(int trial, double[] posterior) {
                beliefs[trial] = new Walk.Belief(
                        grid.quantile(posterior, 1 - model.confidence()),
                        grid.quantile(posterior, 0.5),
                        grid.quantile(posterior, model.confidence()),
                        Math.min(
                                1,
                                Arrays.stream(posterior, posterior.length / 2, posterior.length)
                                        .sum()));
                stage.advance(1);
            }
        });
        return new Walk(List.of(beliefs), variance, true);
    }

    @Override
    public int steps() {
        return answers.length;
    }

    @Override
    public void logLikelihoods(int trial, double[] into) {
        if (Double.isNaN(answers[trial])) {
            Arrays.fill(into, 0);
        } else {
            System.arraycopy(logProbabilities[(int) answers[trial]], 0, into, 0, into.length);
        }
    }

    private static double likeliestVariance(double[] answers, double chance, Progress progress) {
        DoubleUnaryOperator height = logVariance -> {
            progress.checkCancelled();
            double cell = Math.min(WIDEST_CELL, Math.exp(logVariance / 2));
            Grid grid = new Grid(answers, chance, Math.exp(logVariance), cell);
            return ForwardBackward.logLikelihood(grid.chain(), grid);
        };
        double low = Math.log(Walk.leastVariance(answers.length));
        double high = Math.log(Walk.MOST_VARIANCE);
        double gap = (high - low) / (TRIED - 1);
        double[] heights = IntStream.range(0, TRIED)
                .mapToDouble(i -> high - i * gap)
                .map(height)
                .toArray();
        int best = Vectors.argMax(heights);
        double start = high - best * gap;
        SearchInterval near = new SearchInterval(Math.max(low, start - gap), Math.min(high, start + gap));
        UnivariatePointValuePair peak = new BrentOptimizer(1e-6, LOG_VARIANCE_TOLERANCE)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(height::applyAsDouble),
                        GoalType.MAXIMIZE,
                        near);
        return Math.exp(peak.getValue() > heights[best] ? peak.getPoint() : start);
    }

    private Chain chain() {
        int band = (int) Math.ceil(DEVIATIONS * deviation / cell);
        List<Move> moves = new ArrayList<>();
        for (int from = 0; from < centres.length; from++) {
            int first = Math.max(0, from - band);
            double[] step = stepFrom(centres[from], first, Math.min(centres.length, from + band + 1));
            for (int i = 0; i < step.length; i++) {
                moves.add(new Move(from, first + i, step[i]));
            }
        }
        return new Chain(stepFrom(0, 0, centres.length), new SparseTransitions(centres.length, moves));
    }

    private double[] stepFrom(double origin, int first, int end) {
        double[] odds = Arrays.stream(centres, first, end)
                .map(x -> Math.exp(-0.5 * Math.pow((x - origin) / deviation, 2)))
                .toArray();
        double sum = Arrays.stream(odds).sum();
        return Arrays.stream(odds).map(share -> share / sum).toArray();
    }

    private double quantile(double[] posterior, double share) {
        int i = 0;
        double rest = share;
        while (i < posterior.length - 1 && rest > posterior[i]) {
            rest -= posterior[i++];
        }
        return centres[i] + cell * (Math.min(1, rest / posterior[i]) - 0.5);
    }
}
