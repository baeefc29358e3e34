package markovj.channels.kinetics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import markovj.channels.kinetics.Ascent.Summit;
import markovj.channels.kinetics.RateFit.Method;
import markovj.channels.kinetics.RateFit.Uncertainty;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Rate;
import markovj.hmm.continuous.Generator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Finds the rates of greatest likelihood for several records at once. */
public final class RateSearch {
    /** A later start must beat the first by this, so that states that can swap roles keep those of the guess. */
    private static final double BETTER_NATS = 0.05;

    /** The scatter of later starts, in e-folds. */
    private static final double SCATTER = 1;

    /** A rate that the data let run is held softly at this many e-folds from where it started. */
    private static final double LEASH = 12;

    /** So is one that acts this many times in a dead time, which no record resolves. */
    private static final double MAX_FOLDS_PER_DEAD_TIME = 100;

    /** A search for the time scale gives up after so many e-folds with no gain. */
    private static final int LOOK_AHEAD = 4;

    private final Mechanism guess;
    private final List<Experiment> experiments;
    private final Progress progress;
    private final Coordinates coordinates;

    public RateSearch(Mechanism guess, List<Experiment> experiments, Progress progress) {
        this.guess = guess;
        this.experiments = experiments;
        this.progress = progress;
        coordinates = new Coordinates(guess, experiments);
    }

    /** The guess itself, with its likelihood. */
    public RateFit asGiven() {
        List<Uncertainty> none = Collections.nCopies(guess.rates().size(), new Uncertainty(0, 0, true));
        return new RateFit(guess, none, possible(logLikelihood(guess)), 0, Method.AS_GIVEN, 0, true);
    }

    public RateFit fit(int starts, long seed) {
        if (coordinates.size() == 0) {
            return asGiven();
        }
        if (isFullyObserved()) {
            return closedForm();
        }
        if (guess.dependsOnVoltage() && coordinates.hasOneVoltage()) {
            progress.warn("All records are at one voltage, so each rate's voltage dependence is held as it was given.");
        }
        Progress.Stage stage = progress.begin("Fitting the rates", starts + 1L);
        RealVector first = toTimeScale();
        Ascent ascent = new Ascent(point -> restrained(point, first), progress);
        Summit best = ascent.from(first);
        stage.advance(1);
        Random random = new Random(seed);
        for (int start = 1; start < starts; start++) {
            RealVector scattered = first.map(value -> value + SCATTER * random.nextGaussian());
            if (Double.isFinite(logLikelihood(scattered))) {
                Summit other = ascent.from(scattered);
                best = other.height() > best.height() + BETTER_NATS ? other : best;
            }
            stage.advance(1);
        }
        Mechanism fitted = coordinates.at(best.point());
        RealMatrix covariance = new Ascent(this::logLikelihood, progress).covariance(best.point());
        stage.advance(1);
        return new RateFit(
                fitted,
                IntStream.range(0, guess.rates().size())
                        .mapToObj(row -> uncertainty(row, covariance))
                        .toList(),
                logLikelihood(fitted),
                coordinates.size(),
                Method.SEARCH,
                best.iterations(),
                best.converged());
    }

    private double logLikelihood(RealVector point) {
        return logLikelihood(coordinates.at(point));
    }

    private double logLikelihood(Mechanism mechanism) {
        double total = 0;
        for (Experiment experiment : experiments) {
            total += Likelihood.of(experiment, mechanism, Gating.EXACT_DEAD_TIMES);
        }
        return total;
    }

    /** The log-likelihood, less a penalty if a free rate has run far away. */
    private double restrained(RealVector point, RealVector first) {
        double squares = Math.pow(
                point.subtract(first)
                        .map(move -> Math.max(0, Math.abs(move) - LEASH))
                        .getNorm(),
                2);
        Mechanism mechanism = coordinates.at(point);
        for (Experiment experiment : experiments) {
            Clamp clamp = experiment.clamp();
            for (Rate rate : mechanism.rates()) {
                double folds =
                        rate.at(clamp.concentrationMolar(), clamp.voltage().holding()) * experiment.deadTime();
                squares += Math.pow(Math.max(0, Math.log(folds / MAX_FOLDS_PER_DEAD_TIME)), 2);
            }
        }
        return logLikelihood(mechanism) - squares;
    }

    /** Speeds up or slows down the guess's open states, and its shut ones, until they suit the dwells. */
    private RealVector toTimeScale() {
        RealVector best = new ArrayRealVector(coordinates.size());
        double height = logLikelihood(guess);
        RealVector both = coordinates.speeding(true).add(coordinates.speeding(false));
        for (RealVector direction : List.of(both, coordinates.speeding(true), coordinates.speeding(false))) {
            for (int sign = -1; sign <= 1; sign += 2) {
                for (int folds = 1, taken = 0; folds < LEASH && folds - taken <= LOOK_AHEAD; folds++) {
                    RealVector point = best.add(direction.mapMultiply(sign * (double) (folds - taken)));
                    double reached = logLikelihood(point);
                    if (reached > height) {
                        best = point;
                        height = reached;
                        taken = folds;
                    }
                }
            }
        }
        possible(height);
        return best;
    }

    private static double possible(double logLikelihood) {
        InputException.require(
                Double.isFinite(logLikelihood),
                "The mechanism cannot give these dwells. Check that it allows every step between levels and the level"
                        + " at which each sweep begins (see first_state), that the concentration is molar and times are"
                        + " seconds, and that each cycle within a level has a rate marked reversible.");
        return logLikelihood;
    }

    private Uncertainty uncertainty(int row, RealMatrix covariance) {
        double worst = Math.max(
                deviation(coordinates.ofMiddleLog(row), covariance), deviation(coordinates.ofFolds(row), covariance));
        return new Uncertainty(
                deviation(coordinates.ofLog(row), covariance),
                deviation(coordinates.ofSlope(row), covariance),
                worst < Uncertainty.LIMIT);
    }

    private static double deviation(RealVector gradient, RealMatrix covariance) {
        return Math.sqrt(gradient.dotProduct(covariance.operate(gradient)));
    }

    private boolean isFullyObserved() {
        return IntStream.rangeClosed(0, guess.highestLevel()).allMatch(level -> guess.statesAt(level).length <= 1)
                && guess.rates().stream().allMatch(rate -> rate.constraint() == Rate.Constraint.FREE)
                && !guess.dependsOnVoltage()
                && experiments.stream().allMatch(each -> each.deadTime() == 0 && !each.isCutIntoBursts())
                && experiments.stream()
                                .map(each -> each.clamp().concentrationMolar())
                                .distinct()
                                .count()
                        == 1;
    }

    /** Each rate is its jumps over the time in its state, with a relative error of one over the root of the jumps. */
    private RateFit closedForm() {
        int states = guess.states().size();
        double[][] jumps = new double[states][states];
        double[] time = new double[states];
        for (Experiment experiment : experiments) {
            DwellList dwells = experiment.dwells();
            for (int i = 0; i < dwells.size(); i++) {
                for (int state : guess.statesAt(dwells.level(i))) {
                    time[state] += dwells.seconds(i);
                    if (dwells.follows(i)) {
                        jumps[guess.statesAt(dwells.level(i - 1))[0]][state]++;
                    }
                }
            }
        }
        Generator estimate = Generator.estimate(jumps, time);
        double[] logChanges = new double[guess.rates().size()];
        List<Uncertainty> errors = new ArrayList<>();
        for (Rate rate : guess.rates()) {
            int from = guess.stateNamed(rate.from());
            int to = guess.stateNamed(rate.to());
            double ratio =
                    estimate.rate(from, to) / rate.at(experiments.get(0).clamp().concentrationMolar(), 0);
            // A jump that was never made becomes negligible. A state that was never visited keeps its guess.
            logChanges[errors.size()] = ratio > 0 ? Math.log(ratio) : time[from] > 0 ? -2 * LEASH : 0;
            double error = jumps[from][to] > 0 ? 1 / Math.sqrt(jumps[from][to]) : Double.NaN;
            errors.add(new Uncertainty(error, 0, error < Uncertainty.LIMIT));
        }
        Mechanism fitted = guess.moved(logChanges, new double[logChanges.length]);
        return new RateFit(
                fitted, errors, possible(logLikelihood(fitted)), coordinates.size(), Method.CLOSED_FORM, 0, true);
    }
}
