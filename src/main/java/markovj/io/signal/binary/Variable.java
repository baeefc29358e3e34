package markovj.io.signal.binary;

import java.util.List;
import java.util.function.Function;
import markovj.data.Signal;
import markovj.io.DatasetChoice;
import markovj.io.NamedArray;
import markovj.io.time.TimeNames;

/**
 * An array of real numbers in a MAT or HDF5 file.
 *
 * @param parent the path up to its own name, with the last separator
 * @param reader the array as a signal with these axes
 */
@SuppressWarnings("ArrayRecordComponent") // Variables are told apart by their paths, and never compared.
record Variable(String path, String parent, long[] shape, Function<Axes, Signal> reader) implements NamedArray {
    /** The variable that the option {@code dataset} names, or the only one that could be a signal. */
    static Variable choose(Source source, List<Variable> all) {
        List<Variable> arrays =
                all.stream().filter(array -> array.longAxes() > 0).toList();
        source.require(!arrays.isEmpty(), "holds no array of real numbers that could be a signal.");
        return new DatasetChoice(source.path(), "signal", source.options().dataset()).among(arrays, Variable::isTimes);
    }

    String name() {
        return path.substring(parent.length());
    }

    /** Whether it is a vector with the name of a time column. */
    boolean isTimes() {
        return longAxes() == 1 && TimeNames.unitsPerSecond(name()).isPresent();
    }

    /** A vector or a single number, as one channel. */
    Signal asVector() {
        int axis = 0;
        while (axis < shape.length - 1 && shape[axis] == 1) {
            axis++;
        }
        return reader.apply(new Axes(axis, Axes.NONE, Axes.NONE));
    }
}
