package markovj.data;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;

/**
 * Loops on the threads that the caller chose with ImgLib2's {@link Parallelization}. Indices are handed out in order.
 * After a failure no further index is begun, and once every worker has stopped the exception of the lowest index is
 * thrown as it was, not wrapped.
 */
public final class Parallel {
    private Parallel() {}

    /** Runs the body for each index from 0 to {@code count - 1}. */
    public static void forEach(int count, IntConsumer body) {
        forEach(count, Integer.MAX_VALUE, () -> body, IntConsumer::accept);
    }

    /** The function's results, in the order of their indices. */
    public static <T> List<T> map(int count, IntFunction<T> function) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        forEach(count, index -> results.set(index, function.apply(index)));
        List<T> list = new ArrayList<>(count);
        for (int index = 0; index < count; index++) {
            list.add(results.get(index));
        }
        return list;
    }

    /** Runs the body for each index on at most {@code maxWorkers} threads, each with a workspace of its own. */
    public static <W> void forEach(int count, int maxWorkers, Supplier<W> workspace, ObjIntConsumer<W> body) {
        TaskExecutor executor = Parallelization.getTaskExecutor();
        int workers = Math.min(count, Math.max(1, Math.min(maxWorkers, executor.getParallelism())));
        AtomicInteger next = new AtomicInteger();
        ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
        executor.forEach(IntStream.range(0, workers).boxed().toList(), worker -> {
            int index = -1;
            try {
                W own = workspace.get();
                for (index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    body.accept(own, index);
                }
            } catch (RuntimeException | Error failure) {
                next.set(count);
                failures.put(index, failure);
            }
        });
        for (Throwable failure : failures.values()) {
            if (failure instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) failure;
        }
    }
}
