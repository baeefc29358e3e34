package markovj.spark;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import markovj.batch.Job;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Progress;
import markovj.data.Replicas;
import markovj.dsp.Partition;
import markovj.host.Catalog;
import markovj.host.CommandSpec;
import markovj.host.Run;
import org.apache.spark.broadcast.Broadcast;

/** The executors, each of which opens a job's movie as the driver did. No pixel passes through Spark. */
record SparkReplicas(Cluster cluster, Job job, MovieShape shape) implements Replicas {
    /** Fewer frames would not repay opening the movie. */
    private static final int LEAST_FRAMES = 50;
    /** More would keep executors that come late without work, and cost too much when one is lost. */
    private static final int MOST_FRAMES = 2000;
    /** Ranges for each core, so that a slow machine takes fewer. */
    private static final int TURNS = 2;

    private record Range<T>(Job job, String shape, Broadcast<Work<T>> work, int first, int end)
            implements Cluster.Task<T> {
        @Override
        public T run(int threads) {
            SharedFiles.require(job);
            CommandSpec command = Catalog.discover().named(job.command());
            try (Run run = new Run(command, job.withThreads(threads).arguments(command), Progress.SILENT)) {
                Movie movie =
                        (Movie) run.open(command.mainInput().orElseThrow()).orElseThrow();
                InputException.require(
                        movie.shape().toString().equals(shape),
                        "%s has changed since the run began. Run it again when the recording has ended.",
                        job.input());
                return run.onThreads(() -> work.value().on(movie, first, end, new TaskProgress()));
            }
        }
    }

    @Override
    public <T> List<T> map(int steps, Work<T> work, String stageName, Progress progress) {
        int wanted = Math.max(TURNS * cluster.slots(), shape.frames() / MOST_FRAMES);
        int ranges = Math.min(Math.min(steps, wanted), (shape.frames() - 1) / LEAST_FRAMES + 1);
        Partition parts = Partition.even(steps, ranges);
        Progress.Stage stage = progress.begin(stageName, ranges);
        Broadcast<Work<T>> shared = cluster.share(work);
        SortedMap<Integer, T> results = new TreeMap<>();
        cluster.<T>run(
                ranges, i -> new Range<>(job, shape.toString(), shared, parts.start(i), parts.end(i)), (result, i) -> {
                    results.put(i, result.get());
                    stage.advance(1);
                });
        shared.destroy();
        return List.copyOf(results.values());
    }
}
