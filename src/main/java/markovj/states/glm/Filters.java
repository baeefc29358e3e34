package markovj.states.glm;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import markovj.data.Table;
import markovj.states.glm.design.Basis;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A model's weights and their errors, as tables.
 *
 * @param covariance of the weights as one vector; null for a model that was not fitted to this recording
 */
public record Filters(Weights weights, @Nullable RealMatrix covariance) {
    /** A row for each weight on firing. */
    public Table firing() {
        int[] places = places(filter -> filter % (weights.states + 1) == 0);
        return withWeights(Table.ofRows(places.length).withIntegers("state", row -> from(places[row])), places);
    }

    /** A row for each weight on switching. */
    public Table switching() {
        int[] places = places(filter -> filter % (weights.states + 1) != 0);
        return withWeights(
                Table.ofRows(places.length)
                        .withIntegers("from", row -> from(places[row]))
                        .withIntegers("to", row -> places[row] / weights.basis.width() % weights.states),
                places);
    }

    /** The standard error of a weighted sum of a filter's weights from a column onwards, or 0 if it is not known. */
    double error(int from, int to, int column, double... factors) {
        int first = weights.offset(from, to) + column;
        double variance = 0;
        for (int i = 0; covariance != null && i < factors.length; i++) {
            for (int j = 0; j < factors.length; j++) {
                variance += factors[i] * factors[j] * covariance.getEntry(first + i, first + j);
            }
        }
        return Math.sqrt(Math.max(0, variance));
    }

    private int[] places(IntPredicate wanted) {
        return IntStream.range(0, weights.initialOffset())
                .filter(place -> wanted.test(place / weights.basis.width()))
                .toArray();
    }

    private int from(int place) {
        return place / weights.basis.width() / weights.states;
    }

    private Table withWeights(Table keys, int[] places) {
        List<Term> terms = IntStream.of(places)
                .mapToObj(place -> term(place % weights.basis.width()))
                .toList();
        double[] values = weights.vector().toArray();
        Table table = keys.withTexts("term", row -> terms.get(row).kind())
                .withTexts("input", row -> terms.get(row).input())
                .withNumbers("time_s", row -> terms.get(row).seconds())
                .withNumbers("weight", row -> values[places[row]]);
        RealMatrix known = covariance;
        return known == null
                ? table
                : table.withNumbers("standard_error", row -> Math.sqrt(known.getEntry(places[row], places[row])));
    }

    /** What a weight multiplies, with its lag or its time constant. */
    private record Term(String kind, String input, double seconds) {}

    private Term term(int column) {
        Basis basis = weights.basis;
        if (column == 0) {
            return new Term("constant", "", 0);
        }
        if (column >= basis.historyColumn(0)) {
            return new Term("history", "", basis.decaySeconds().get(column - basis.historyColumn(0)));
        }
        String input = basis.inputs().get((column - 1) / basis.lags()).name();
        return new Term("stimulus", input, (basis.firstLag() + (column - 1) % basis.lags()) / (1 / basis.lagSeconds()));
    }
}
