package markovj.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import markovj.batch.Job;
import markovj.batch.Outcome;
import markovj.batch.Runner;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.host.CommandSpec;
import markovj.host.Failures;
import markovj.host.Relay;

/**
 * Runs a command's jobs on Spark, one to a task. A lone movie runs on the driver instead, which hands its long passes
 * to the executors by ranges of frames.
 */
public final class SparkRunner implements Runner, AutoCloseable {
    private final CommandSpec command;
    private final Cluster cluster;

    /** A job, and whether the driver sees its input. */
    private record Whole(Job job, boolean exists) implements Cluster.Task<Outcome> {
        @Override
        public Outcome run(int threads) {
            try {
                if (exists) {
                    SharedFiles.require(job);
                }
            } catch (InputException unseen) {
                return Outcome.of(unseen);
            }
            boolean chosen =
                    !job.options().getOrDefault(CommandSpec.THREADS.key(), "0").equals("0");
            return (chosen ? job : job.withThreads(threads)).run(new TaskProgress());
        }
    }

    /** Connects to a master such as {@code local[4]} or {@code spark://host:7077}. */
    public SparkRunner(CommandSpec command, String master, Progress progress) {
        this.command = command;
        cluster = Cluster.connect(master, progress);
    }

    @Override
    public void run(List<Job> jobs, BiConsumer<Job, Outcome> ended, Progress progress) {
        if (jobs.size() == 1 && command.mainInput().orElseThrow().type().dataClass() == Movie.class) {
            ended.accept(jobs.get(0), byFrames(jobs.get(0), progress));
            return;
        }
        Progress.Stage stage = progress.begin(jobs.size() + " inputs", jobs.size());
        cluster.<Outcome>run(
                jobs.size(),
                i -> new Whole(jobs.get(i), Files.exists(Path.of(jobs.get(i).input()))),
                (result, i) -> {
                    ended.accept(jobs.get(i), outcomeOf(result));
                    stage.advance(1);
                });
    }

    @Override
    public void close() {
        cluster.close();
    }

    /** The job's stages are the batch's. Its warnings come with its outcome. */
    private Outcome byFrames(Job job, Progress progress) {
        Progress stages = new Relay(progress, warning -> {});
        return job.run(command, stages, movie -> movie.withReplicas(new SparkReplicas(cluster, job, movie.shape())));
    }

    private static Outcome outcomeOf(Supplier<Outcome> result) {
        try {
            Outcome outcome = result.get();
            return outcome.status() == Outcome.Status.OUT_OF_MEMORY
                    ? new Outcome(outcome.status(), outcome.message() + " On a cluster, raise spark.executor.memory.")
                    : outcome;
        } catch (RuntimeException failure) {
            if (Failures.isCancellation(failure)) {
                throw failure;
            }
            return Outcome.of(failure);
        }
    }
}
