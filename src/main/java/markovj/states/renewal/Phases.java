package markovj.states.renewal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import markovj.dsp.Scalars;
import markovj.hmm.SparseTransitions.Move;
import markovj.hmm.TransitionCounts;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * A state with an explicit duration, as a run of phases that count its age. Each is left at the duration's hazard for
 * that age. The first phases are one bin each; later ones are wider, and are passed at random, so that their number
 * grows only with the logarithm of the longest dwell. The last has no end.
 */
final class Phases {
    /** A phase is this many times narrower than its age, which blurs a long dwell by up to a seventh. */
    private static final int AGE_PER_WIDTH = 24;

    /** Keeps the phases to a few hundred. */
    private static final int MAX_HORIZON_BINS = 100_000;

    /** Every phase may be left and may be kept, so that no path is impossible. */
    private static final double LEAST_PROBABILITY = 1e-9;

    private static final double SIMPLEX_SIDE = 0.2;
    private static final double TOLERANCE_NATS = 1e-7;
    private static final int MAX_SIMPLEX_STEPS = 200;

    private final Wait duration;
    private final double binSeconds;
    private final int horizonBins;
    /** The age, in bins, at which each phase begins, and then the end of the last. */
    private final int[] ages;

    private final double[] leaving;

    /** Follows the duration's hazard up to a horizon, beyond which it is constant. */
    Phases(Wait duration, double binSeconds, int horizonBins) {
        this.duration = duration;
        this.binSeconds = binSeconds;
        this.horizonBins = Math.min(MAX_HORIZON_BINS, horizonBins);
        List<Integer> starts = new ArrayList<>(List.of(0));
        for (int age = 0; age < Math.max(2, this.horizonBins); starts.add(age)) {
            age += Math.max(1, age / AGE_PER_WIDTH);
        }
        ages = starts.stream().mapToInt(Integer::intValue).toArray();
        leaving = leaving(duration);
    }

    Wait duration() {
        return duration;
    }

    int horizonBins() {
        return horizonBins;
    }

    int count() {
        return leaving.length;
    }

    /** The moves of phases that are numbered from {@code first}, and that lead to {@code exit} when the state ends. */
    List<Move> moves(int first, int exit) {
        List<Move> moves = new ArrayList<>();
        for (int phase = 0; phase < count(); phase++) {
            moves.add(new Move(first + phase, exit, leaving[phase]));
            if (advancing(phase) > 0) {
                moves.add(new Move(first + phase, first + phase + 1, advancing(phase)));
            }
            if (staying(phase) > 0) {
                moves.add(new Move(first + phase, first + phase, staying(phase)));
            }
        }
        return moves;
    }

    /** The bins that a dwell is expected to spend in each phase. Their sum is its mean. */
    double[] visits() {
        double[] visits = new double[count()];
        for (int phase = 0; phase < count(); phase++) {
            visits[phase] = (phase == 0 ? 1 : visits[phase - 1] * advancing(phase - 1)) / (1 - staying(phase));
        }
        return visits;
    }

    /** The M-step: the duration, of one of the laws, that best explains when the phases were left. */
    Phases estimate(TransitionCounts counts, int first, int exit, List<Law> laws) {
        double[] left = new double[count()];
        double[] kept = new double[count()];
        for (int phase = 0; phase < count(); phase++) {
            int from = first + phase;
            left[phase] = counts.count(from, exit);
            kept[phase] = counts.count(from, from) + (phase + 1 < count() ? counts.count(from, from + 1) : 0);
        }
        Wait best = laws.stream()
                .map(law -> climb(new Wait(law, duration.location(), duration.spread()), left, kept))
                .max(Comparator.comparingDouble(wait -> logLikelihood(wait, left, kept)))
                .orElseThrow();
        return new Phases(best, binSeconds, horizonBins);
    }

    private Wait climb(Wait start, double[] left, double[] kept) {
        double[] step = new SimplexOptimizer(new SimpleValueChecker(0, TOLERANCE_NATS, MAX_SIMPLEX_STEPS))
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MAXIMIZE,
                        new ObjectiveFunction(at -> logLikelihood(moved(start, at), left, kept)),
                        new InitialGuess(new double[2]),
                        new NelderMeadSimplex(2, SIMPLEX_SIDE))
                .getPoint();
        return moved(start, step);
    }

    /** The hyperbolic tangent keeps a simplex that runs away within the range of a double. */
    private static Wait moved(Wait start, double[] step) {
        return start.moved(step[0], 2 * Math.tanh(step[1] / 2));
    }

    private double logLikelihood(Wait wait, double[] left, double[] kept) {
        double[] chances = leaving(wait);
        double total = 0;
        for (int phase = 0; phase < chances.length; phase++) {
            total += left[phase] * Math.log(chances[phase]) + kept[phase] * Math.log1p(-chances[phase]);
        }
        return total;
    }

    /** A dwell is rounded to the nearest number of bins, and lasts at least one. */
    private double[] leaving(Wait wait) {
        double[] spent = Arrays.stream(ages)
                .mapToDouble(age -> age == 0 ? 0 : wait.cumulativeHazard((age + 0.5) * binSeconds))
                .toArray();
        double[] chances = new double[ages.length - 1];
        for (int phase = 0; phase < chances.length; phase++) {
            double chance = -Math.expm1((spent[phase] - spent[phase + 1]) / (ages[phase + 1] - ages[phase]));
            chances[phase] = Scalars.clamp(chance, LEAST_PROBABILITY, 1 - LEAST_PROBABILITY);
        }
        return chances;
    }

    private double advancing(int phase) {
        return phase == count() - 1 ? 0 : (1 - leaving[phase]) / (ages[phase + 1] - ages[phase]);
    }

    private double staying(int phase) {
        return 1 - leaving[phase] - advancing(phase);
    }
}
