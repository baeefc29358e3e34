package markovj.imagej.scripts;

import java.util.function.Function;
import org.scijava.convert.AbstractConverter;

/** A converter that is one function. */
abstract class FunctionConverter<I, O> extends AbstractConverter<I, O> {
    private final Class<I> from;
    private final Class<O> to;
    private final Function<I, O> function;

    FunctionConverter(Class<I> from, Class<O> to, Function<I, O> function) {
        this.from = from;
        this.to = to;
        this.function = function;
    }

    @Override
    public final <T> T convert(Object source, Class<T> type) {
        return type.cast(function.apply(from.cast(source)));
    }

    @Override
    public final Class<I> getInputType() {
        return from;
    }

    @Override
    public final Class<O> getOutputType() {
        return to;
    }
}
