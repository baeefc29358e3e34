package markovj.data.kinetics;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.kinetics.Rate.Constraint;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A mechanism's constraints, as one linear equation for each rate among the logarithms of all of them. */
final class Ties {
    /** The solution is made of small ratios of whole numbers, and anything below this is rounding. */
    private static final double ROUNDING = 1e-12;

    private final List<Rate> rates;
    private final IntFunction<String> place;
    private final double[][] equations;
    private final double[] logs;
    private final double[] slopes;
    private final RealMatrix solution;

    Ties(List<Rate> rates, IntFunction<String> place) {
        this.rates = rates;
        this.place = place;
        equations = new double[rates.size()][rates.size()];
        logs = new double[rates.size()];
        slopes = new double[rates.size()];
        int lastBound = 0;
        for (int row = 0; row < rates.size(); row++) {
            equations[row][row] = 1;
            switch (rates.get(row).constraint()) {
                case TIED -> tie(row);
                case REVERSIBLE -> balance(row);
                case FREE, FIXED -> {
                    logs[row] = Math.log(rates.get(row).value());
                    slopes[row] = rates.get(row).perMillivolt();
                }
            }
            lastBound = isIndependent(row) ? lastBound : row;
        }
        DecompositionSolver solver = new LUDecomposition(MatrixUtils.createRealMatrix(equations)).getSolver();
        InputException.require(
                solver.isNonSingular(),
                "%s and the constraints before it go round in a circle, or say one thing twice. Free one of them.",
                place.apply(lastBound));
        solution = solver.getInverse();
    }

    double exponent(int follower, int leader) {
        double exponent = solution.getEntry(follower, leader);
        return isIndependent(leader) && Math.abs(exponent) > ROUNDING ? exponent : 0;
    }

    /** The rates with the values that the constraints give them. */
    List<Rate> resolved() {
        double[] log = solution.operate(logs);
        double[] slope = solution.operate(slopes);
        return IntStream.range(0, rates.size())
                .mapToObj(row -> {
                    Rate rate = rates.get(row);
                    double value = Math.exp(log[row]);
                    boolean asGiven = Math.abs(value / rate.value() - 1) < ROUNDING;
                    double perMillivolt = Math.abs(slope[row]) < ROUNDING ? 0 : slope[row];
                    return isIndependent(row) ? rate : rate.withValues(asGiven ? rate.value() : value, perMillivolt);
                })
                .toList();
    }

    private boolean isIndependent(int row) {
        return rates.get(row).constraint() == Constraint.FREE || rates.get(row).constraint() == Constraint.FIXED;
    }

    private void tie(int row) {
        Rate rate = rates.get(row);
        int leader = rates.stream().map(Rate::name).toList().indexOf(rate.tiedTo());
        InputException.require(
                leader >= 0 && leader != row,
                "%s is tied to \"%s\", which is not the name of another row.",
                place.apply(row),
                rate.tiedTo());
        InputException.require(
                rates.get(leader).value() > 0,
                "%s keeps its ratio to %s, so that row needs a rate too.",
                place.apply(row),
                rate.tiedTo());
        InputException.require(
                rate.perMillivolt() == 0
                        || Math.abs(rate.perMillivolt() - rates.get(leader).perMillivolt()) < ROUNDING,
                "%s shares the voltage dependence of %s. Leave its own per_mv empty.",
                place.apply(row),
                rate.tiedTo());
        equations[row][leader] = -1;
        logs[row] = Math.log(rate.value() / rates.get(leader).value());
    }

    /** The product of the rates one way round the row's shortest cycle equals that of the rates the other way. */
    private void balance(int row) {
        Rate rate = rates.get(row);
        int back = reverseOf(row);
        InputException.require(
                back >= 0 && rates.get(back).constraint() != Constraint.REVERSIBLE,
                "%s is set by reversibility, so it needs a row for the way back that is not.",
                place.apply(row));
        Map<String, Integer> arrivals = searchFrom(rate.to());
        equations[row][back] = -1;
        for (String state = rate.from(); !state.equals(rate.to()); ) {
            int arrival = arrivals.getOrDefault(state, -1);
            InputException.require(
                    arrival >= 0,
                    "%s is set by reversibility, but closes no cycle of its own. Mark one rate in each cycle.",
                    place.apply(row));
            equations[row][arrival] = 1;
            equations[row][reverseOf(arrival)] = -1;
            state = rates.get(arrival).from();
        }
        double unbalanced = IntStream.range(0, rates.size())
                .mapToDouble(other -> equations[row][other] * rates.get(other).ligands())
                .sum();
        InputException.require(
                unbalanced == 0,
                "%s is set by reversibility, but its cycle binds more ligands one way round than the other.",
                place.apply(row));
    }

    /** The row by which each state is first reached, along two-way steps that no reversibility sets. */
    private Map<String, Integer> searchFrom(String start) {
        Map<String, Integer> arrivals = new HashMap<>(Map.of(start, -1));
        Queue<String> queue = new ArrayDeque<>(List.of(start));
        while (!queue.isEmpty()) {
            String state = queue.remove();
            for (int row = 0; row < rates.size(); row++) {
                Rate rate = rates.get(row);
                if (rate.from().equals(state) && isPlainStep(row) && arrivals.putIfAbsent(rate.to(), row) == null) {
                    queue.add(rate.to());
                }
            }
        }
        return arrivals;
    }

    private boolean isPlainStep(int row) {
        int back = reverseOf(row);
        return back >= 0
                && rates.get(row).constraint() != Constraint.REVERSIBLE
                && rates.get(back).constraint() != Constraint.REVERSIBLE;
    }

    private int reverseOf(int row) {
        Rate rate = rates.get(row);
        return IntStream.range(0, rates.size())
                .filter(other -> rates.get(other).from().equals(rate.to())
                        && rates.get(other).to().equals(rate.from()))
                .findFirst()
                .orElse(-1);
    }
}
