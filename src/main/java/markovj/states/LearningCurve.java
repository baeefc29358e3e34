package markovj.states;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.Table;
import markovj.dsp.Scalars;
import markovj.states.learning.Walk;
import markovj.states.learning.Walk.Belief;

/** The probability of a correct answer on each trial, given all the answers. Unanswered trials are counted too. */
public final class LearningCurve {
    private final LearningModel model;
    private final double[] answers;
    private final Walk walk;

    LearningCurve(LearningModel model, double[] answers, Walk walk) {
        this.model = model;
        this.answers = answers;
        this.walk = walk;
    }

    public int trials() {
        return answers.length;
    }

    public long answered() {
        return Arrays.stream(answers).filter(answer -> !Double.isNaN(answer)).count();
    }

    /** Of the walk's step, in log-odds squared. */
    public double variance() {
        return walk.variance();
    }

    public boolean converged() {
        return walk.converged();
    }

    /** The first trial, counted from 1, from which performance is confidently above chance until the last answer. */
    public OptionalInt learningTrial() {
        int end = answers.length;
        while (Double.isNaN(answers[end - 1])) {
            end--;
        }
        int first = end;
        while (first > 0 && certainty(first - 1) >= model.confidence()) {
            first--;
        }
        return first == end ? OptionalInt.empty() : OptionalInt.of(first + 1);
    }

    /** The result in a sentence. */
    public String verdict() {
        String percent =
                BigDecimal.valueOf(model.confidence()).movePointRight(2).toPlainString();
        OptionalInt trial = learningTrial();
        return trial.isPresent()
                ? "Learnt at trial " + trial.getAsInt() + ": above chance from there on with " + percent + "% certainty"
                : "No learning trial: performance does not end above chance with " + percent + "% certainty";
    }

    /**
     * A row for each {@code trial}: its answer as {@code correct}, the median {@code probability}, the band from
     * {@code lower} to {@code upper}, and the {@code certainty} that performance is above chance.
     */
    public Table toTable() {
        return Table.ofRows(trials())
                .withIntegers("trial", row -> row + 1L)
                .withNumbers("correct", row -> answers[row])
                .withNumbers("probability", probability(Belief::median))
                .withNumbers("lower", probability(Belief::lower))
                .withNumbers("upper", probability(Belief::upper))
                .withNumbers("certainty", this::certainty);
    }

    public Figure toFigure() {
        Plot curve = Plot.of("Learning curve", "Trial", "Probability of a correct answer")
                .withBand("estimate", series(probability(Belief::lower)), probability(Belief::upper))
                .withLine("estimate", series(probability(Belief::median)))
                .withPoints("answers", series(trial -> answers[trial]))
                .withLevel("chance", model.chance());
        Plot sure = Plot.of("Certainty that performance is above chance", "Trial", "Probability")
                .withLine("certainty", series(this::certainty))
                .withLevel("required", model.confidence());
        OptionalInt trial = learningTrial();
        if (trial.isPresent()) {
            sure = sure.withSpans("learnt", 1, span -> trial.getAsInt(), span -> trials());
        }
        String verdict = verdict();
        return Figure.titled("Learning Curve: " + Character.toLowerCase(verdict.charAt(0)) + verdict.substring(1))
                .withRow(curve.withYRange(-0.05, 1.05))
                .withRow(sure.withYRange(-0.05, 1.05));
    }

    private double certainty(int trial) {
        return walk.trials().get(trial).certainty();
    }

    private IntToDoubleFunction probability(ToDoubleFunction<Belief> logOdds) {
        return trial -> Scalars.logistic(Scalars.logit(model.chance())
                + logOdds.applyAsDouble(walk.trials().get(trial)));
    }

    private Series series(IntToDoubleFunction values) {
        return Series.sampled(trials(), 1, 1, values);
    }
}
