package markovj.spark;

import java.io.File;
import java.io.Serializable;
import java.net.ConnectException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import markovj.batch.Job;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.host.Version;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** A connection to Spark. Each task is a Spark job of its own, so one that Spark gives up on stops no other. */
final class Cluster implements AutoCloseable {
    /** Tasks that are handed to Spark ahead of the cores that will take them. */
    private static final int QUEUED = 256;

    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration PATIENCE = Duration.ofSeconds(45);

    private final JavaSparkContext context;
    private final Progress progress;
    private boolean warned;

    /** Work for an executor, on the given number of threads. */
    interface Task<T> extends Serializable {
        T run(int threads);
    }

    private Cluster(JavaSparkContext context, Progress progress) {
        this.context = context;
        this.progress = progress;
        File jar = Version.jar().toFile();
        if (!context.isLocal() && context.jars().stream().noneMatch(sent -> sent.endsWith(jar.getName()))) {
            context.addJar(jar.toURI().toString());
        }
    }

    static Cluster connect(String master, Progress progress) {
        SparkConf conf = new SparkConf();
        Map<String, String> given = Stream.of(conf.getAll()).collect(Collectors.toMap(Tuple2::_1, Tuple2::_2));
        SparkSettings.of(master, given, System.getenv()).forEach(conf::set);
        progress.begin("Starting Spark", 1);
        try {
            JavaSparkContext context = new JavaSparkContext(conf);
            // When no master answers, Spark still gives a context, under a name of its own making, and stops it later.
            if (master.startsWith("spark://") && context.sc().applicationId().startsWith("spark-application-")) {
                context.close();
                throw new ConnectException("it does not answer");
            }
            return new Cluster(context, progress);
        } catch (Exception failure) {
            Job.stopIfShuttingDown();
            throw new InputException(
                    "Spark did not start on " + master + " (" + firstLine(failure) + "). Check that the master is"
                            + " running and has this version of Spark. JAVA_OPTS=-Dmarkovj.spark.log=warn shows why.",
                    failure);
        }
    }

    /** How many tasks can run at once, on the executors that have come so far. */
    int slots() {
        return ask(context::defaultParallelism);
    }

    /** Sends a value once to each executor that needs it. */
    <T> Broadcast<T> share(T value) {
        return ask(() -> context.broadcast(value));
    }

    /**
     * Runs tasks, and passes each on with its index as it ends. The supplier gives its result, or throws its failure.
     * Whatever the receiver throws cancels the rest.
     */
    <T> void run(int count, IntFunction<Task<T>> tasks, ObjIntConsumer<Supplier<T>> ended) {
        Map<Integer, Future<List<T>>> running = new HashMap<>();
        long start = System.nanoTime();
        try {
            for (int next = 0; next < count || !running.isEmpty(); ) {
                requireAlive();
                for (; next < count && running.size() < slots() + QUEUED; next++) {
                    Task<T> task = tasks.apply(next);
                    running.put(next, ask(() -> submit(task)));
                }
                pause();
                for (int index : List.copyOf(running.keySet())) {
                    Future<List<T>> future = running.get(index);
                    if (future != null && future.isDone()) {
                        requireAlive();
                        running.remove(index);
                        ended.accept(() -> resultOf(future), index);
                    }
                }
                if (System.nanoTime() - start > PATIENCE.toNanos()) {
                    start = System.nanoTime();
                    warnIfUnserved();
                }
            }
        } finally {
            if (!context.sc().isStopped()) {
                running.values().forEach(future -> future.cancel(true));
            }
        }
    }

    @Override
    public void close() {
        context.close();
    }

    private <T> Future<List<T>> submit(Task<T> task) {
        return context.parallelize(List.of(task), 1).map(Cluster::perform).collectAsync();
    }

    @SuppressWarnings("deprecation") // Earlier releases of Spark 4 have no other way to ask for the cores.
    private static <T> T perform(Task<T> task) {
        // An executor has no display, whatever its environment says, and draws reports.
        System.setProperty("java.awt.headless", "true");
        return task.run(TaskContext.get().cpus());
    }

    private void warnIfUnserved() {
        // The driver is listed among the executors.
        if (!warned && !context.isLocal() && context.sc().statusTracker().getExecutorInfos().length <= 1) {
            warned = true;
            progress.warn("Spark has given no executor yet. The batch waits for a worker with free cores and the"
                    + " memory of spark.executor.memory.");
        }
    }

    /** Spark may stop at any moment, and then throws from whatever is called. */
    private <T> T ask(Supplier<T> call) {
        try {
            return call.get();
        } catch (RuntimeException failure) {
            requireAlive();
            throw failure;
        }
    }

    private void requireAlive() {
        Job.stopIfShuttingDown();
        InputException.require(
                !context.sc().isStopped(),
                "Spark has stopped: its master is out of reach, or has ended this application.");
    }

    private static <T> T resultOf(Future<List<T>> future) {
        try {
            return future.get().get(0);
        } catch (InterruptedException stopped) {
            throw cancelled();
        } catch (ExecutionException failure) {
            // Spark's exception has the task's as its cause, and none if the executor itself was lost.
            Throwable spark = failure.getCause() == null ? failure : failure.getCause();
            throw spark.getCause() == null
                    ? new InputException("Spark gave up: " + firstLine(spark), spark)
                    : new IllegalStateException(firstLine(spark), spark.getCause());
        }
    }

    private void pause() {
        progress.checkCancelled();
        try {
            Thread.sleep(POLL.toMillis());
        } catch (InterruptedException stopped) {
            throw cancelled();
        }
    }

    private static CancellationException cancelled() {
        Thread.currentThread().interrupt();
        return new CancellationException("Interrupted");
    }

    private static String firstLine(Throwable failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    }
}
