package markovj.states.glm;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.data.ModelFields;
import markovj.data.SavedModel;
import markovj.states.Nonlinearity;
import markovj.states.glm.design.Basis;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * An immutable GLM-HMM. With u the output of filter (i, j), state i switches to j at exp(u) a second, and filter (i, i)
 * makes it fire at {@code scaleHz} f(u). As one vector, the filters come row by row, and then the logarithms of the
 * first state's probabilities, up to a constant.
 */
public final class Weights {
    private static final String COMMAND = "fit-glm-hmm";

    /** Whatever the stimulus, no rate is zero, or so high that it swamps the others in a sum. */
    private static final double LEAST_OUTPUT = -60;

    private static final double MOST_HZ = 1e7;

    final Basis basis;
    final Nonlinearity nonlinearity;
    final double scaleHz;
    final int states;

    private final double[] values;

    /** Takes filters indexed {@code [from][to][column]}. */
    Weights(Basis basis, Nonlinearity nonlinearity, double scaleHz, double[][][] filters, double[] logInitial) {
        this(basis, nonlinearity, scaleHz, logInitial.length, flatten(basis.width(), filters, logInitial));
    }

    private Weights(Basis basis, Nonlinearity nonlinearity, double scaleHz, int states, double[] values) {
        this.basis = basis;
        this.nonlinearity = nonlinearity;
        this.scaleHz = scaleHz;
        this.states = states;
        this.values = values;
    }

    /** Reads what {@link #save} wrote. */
    public static Weights of(SavedModel saved) {
        return ModelFields.read(saved, COMMAND, fields -> {
            Weights weights = new Weights(
                    fields.get("basis", Basis.class),
                    fields.get("nonlinearity", Nonlinearity.class),
                    fields.get("scale_hz", Double.class),
                    fields.get("filters", double[][][].class),
                    fields.get("log_initial", double[].class));
            if (!(weights.scaleHz > 0
                    && Double.isFinite(weights.scaleHz + weights.vector().getL1Norm()))) {
                throw new IllegalArgumentException("a number is out of range");
            }
            return weights;
        });
    }

    public SavedModel save() {
        return ModelFields.of(COMMAND)
                .with("basis", basis)
                .with("nonlinearity", nonlinearity)
                .with("scale_hz", scaleHz)
                .with("filters", filters(IntStream.range(0, states).toArray()))
                .with("log_initial", Arrays.copyOfRange(values, initialOffset(), values.length))
                .save();
    }

    public Basis basis() {
        return basis;
    }

    public int states() {
        return states;
    }

    /** A copy of a filter, in the order of the {@link Basis}. */
    double[] filter(int from, int to) {
        return Arrays.copyOfRange(values, offset(from, to), offset(from, to) + basis.width());
    }

    /** Where a filter begins in the vector. */
    int offset(int from, int to) {
        return (from * states + to) * basis.width();
    }

    /** The filters off the diagonal, each as {@code from * states + to}. */
    int[] switchingFilters() {
        return IntStream.range(0, states * states)
                .filter(filter -> filter % (states + 1) != 0)
                .toArray();
    }

    int initialOffset() {
        return offset(states, 0);
    }

    /** The probability that a trial starts in each state. Its odds have the limits of a rate of switching. */
    double[] initial() {
        double[] odds = Arrays.stream(values, initialOffset(), values.length)
                .map(Weights::switchingHz)
                .toArray();
        double sum = Arrays.stream(odds).sum();
        return Arrays.stream(odds).map(share -> share / sum).toArray();
    }

    static double switchingHz(double output) {
        return capped(Math.exp(output < LEAST_OUTPUT ? LEAST_OUTPUT : output));
    }

    double firingHz(double output) {
        return capped(scaleHz * nonlinearity.value(output < LEAST_OUTPUT ? LEAST_OUTPUT : output));
    }

    RealVector vector() {
        return new ArrayRealVector(values);
    }

    Weights plus(RealVector move) {
        return new Weights(
                basis, nonlinearity, scaleHz, states, vector().add(move).toArray());
    }

    /** The same model, in which state i is the one that was {@code order[i]}. */
    Weights reordered(int[] order) {
        double[] logInitial = Arrays.stream(order)
                .mapToDouble(state -> values[initialOffset() + state])
                .toArray();
        return new Weights(basis, nonlinearity, scaleHz, filters(order), logInitial);
    }

    private double[][][] filters(int[] order) {
        return Arrays.stream(order)
                .mapToObj(from ->
                        Arrays.stream(order).mapToObj(to -> filter(from, to)).toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    private static double capped(double rateHz) {
        return rateHz > MOST_HZ ? MOST_HZ : rateHz;
    }

    private static double[] flatten(int width, double[][][] filters, double[] logInitial) {
        int states = logInitial.length;
        boolean square = filters.length == states && Arrays.stream(filters).allMatch(row -> row.length == states);
        double[][] all = Arrays.stream(filters).flatMap(Arrays::stream).toArray(double[][]::new);
        if (states == 0 || !square || Arrays.stream(all).anyMatch(filter -> filter.length != width)) {
            throw new IllegalArgumentException("each pair of states needs a filter of " + width + " weights");
        }
        double[] values = Arrays.copyOf(
                Arrays.stream(all).flatMapToDouble(Arrays::stream).toArray(), all.length * width + states);
        System.arraycopy(logInitial, 0, values, all.length * width, states);
        return values;
    }
}
