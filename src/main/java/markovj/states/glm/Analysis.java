package markovj.states.glm;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import markovj.data.Figure;
import markovj.data.InputException;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.states.GlmOptions;
import markovj.states.glm.design.Design;

/**
 * A model, and all that it says of a recording.
 *
 * @param averages the spike-triggered averages, with no rows if there is no stimulus
 */
public record Analysis(
        Design design,
        Filters filters,
        Occupancy occupancy,
        Table averages,
        HeldOut heldOut,
        int iterations,
        boolean converged) {

    /** A gain of this is a move of about a hundredth of a standard error. */
    private static final double TOLERANCE_NATS = 1e-4;

    /** The errors take a pass for each weight, and a matrix of their number squared. */
    private static final int MAX_WEIGHTS = 2000;

    /** Fits the whole recording and, beside it, all but each fold. States are numbered by their mean rates. */
    public static Analysis fit(Design design, GlmOptions options, Progress progress) {
        long size = (long) options.states() * options.states() * design.basis().width();
        InputException.require(
                size <= MAX_WEIGHTS,
                "The model would have %d weights, and %d is the most. Use fewer states, lags or stimulus columns.",
                size,
                MAX_WEIGHTS);
        int[] borders = HeldOut.borders(design, options.folds());
        Training whole = new Training(design, design.trials(), options, TOLERANCE_NATS, progress);
        AtomicReference<Training.Result> found = new AtomicReference<>();
        HeldOut.Fold[] folds = new HeldOut.Fold[options.folds()];
        Progress.Stage stage = progress.begin("Fitting", folds.length + 1L);
        Parallel.forEach(
                folds.length + 1, Pass.room(design.trials(), options.states()), () -> stage, (counter, job) -> {
                    if (job == 0) {
                        found.set(whole.grow(whole.oneState()));
                    } else {
                        folds[job - 1] = HeldOut.fold(design, borders[job - 1], borders[job], options, progress);
                    }
                    counter.advance(1);
                });
        Training.Result result = Objects.requireNonNull(found.get());
        Fit<Weights> fit = result.fit();
        Weights weights = fit.model().reordered(new Occupancy(design, fit.model()).byRate());
        return new Analysis(
                design,
                new Filters(weights, result.objective().covariance(weights, progress)),
                new Occupancy(design, weights),
                new TriggeredAverage(design, weights, options.seed(), progress).toTable(),
                new HeldOut(Arrays.asList(folds)),
                fit.iterations(),
                fit.outcome() == Outcome.CONVERGED);
    }

    /** Applies a model that was fitted elsewhere. */
    public static Analysis apply(Design design, Weights weights, long seed, Progress progress) {
        return new Analysis(
                design,
                new Filters(weights, null),
                new Occupancy(design, weights),
                new TriggeredAverage(design, weights, seed, progress).toTable(),
                new HeldOut(List.of()),
                0,
                true);
    }

    public Figure toFigure(String unit) {
        return new Report(this).figure(unit);
    }
}
