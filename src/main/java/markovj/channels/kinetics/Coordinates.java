package markovj.channels.kinetics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Rate;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * The free parameters, as changes from a first guess: the logarithm of each free rate at the middle voltage, then each
 * one's voltage dependence in e-folds over half the range of voltages. With one voltage, dependences are held.
 */
final class Coordinates {
    private final Mechanism guess;
    private final int[] free;
    private final int[] sloped;
    private final double middle;
    private final double reach;

    Coordinates(Mechanism guess, List<Experiment> experiments) {
        this.guess = guess;
        DoubleSummaryStatistics voltages = experiments.stream()
                .flatMap(experiment -> experiment.clamp().voltages().stream())
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        middle = (voltages.getMax() + voltages.getMin()) / 2;
        reach = voltages.getMax() - middle;
        List<Rate> rates = guess.rates();
        free = IntStream.range(0, rates.size())
                .filter(row -> rates.get(row).constraint() == Rate.Constraint.FREE)
                .toArray();
        sloped = Arrays.stream(free)
                .filter(row -> reach > 0 && rates.get(row).perMillivolt() != 0)
                .toArray();
    }

    int size() {
        return free.length + sloped.length;
    }

    boolean hasOneVoltage() {
        return reach == 0;
    }

    Mechanism at(RealVector point) {
        double[] logs = new double[guess.rates().size()];
        double[] slopes = new double[logs.length];
        for (int i = 0; i < sloped.length; i++) {
            slopes[sloped[i]] = point.getEntry(free.length + i) / reach;
        }
        for (int i = 0; i < free.length; i++) {
            logs[free[i]] = point.getEntry(i) - slopes[free[i]] * middle;
        }
        return guess.moved(logs, slopes);
    }

    /** The direction in which every free rate out of the open states, or out of the shut ones, rises alike. */
    RealVector speeding(boolean open) {
        RealVector direction = new ArrayRealVector(size());
        for (int i = 0; i < free.length; i++) {
            int level = guess.level(guess.stateNamed(guess.rates().get(free[i]).from()));
            direction.setEntry(i, (level > 0) == open ? 1 : 0);
        }
        return direction;
    }

    /** The gradient of the logarithm of a rate at the middle voltage. */
    RealVector ofMiddleLog(int row) {
        RealVector gradient = new ArrayRealVector(size());
        for (int i = 0; i < free.length; i++) {
            gradient.setEntry(i, guess.exponent(row, free[i]));
        }
        return gradient;
    }

    /** The same at 0 mV. */
    RealVector ofLog(int row) {
        return ofMiddleLog(row).subtract(ofSlope(row).mapMultiply(middle));
    }

    /** The gradient of a rate's dependence, per millivolt. */
    RealVector ofSlope(int row) {
        RealVector gradient = new ArrayRealVector(size());
        for (int i = 0; i < sloped.length; i++) {
            gradient.setEntry(free.length + i, guess.exponent(row, sloped[i]) / reach);
        }
        return gradient;
    }

    /** The same in e-folds over half the range of voltages. */
    RealVector ofFolds(int row) {
        return ofSlope(row).mapMultiply(reach);
    }
}
