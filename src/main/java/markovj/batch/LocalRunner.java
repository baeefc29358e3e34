package markovj.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.host.CommandSpec;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;

/** Runs a command's jobs in this process: small inputs side by side, then large ones in turn on all the threads. */
public final class LocalRunner implements Runner {
    /** An input of this size keeps every core busy, and several at once would compete for memory and the disk. */
    private static final long LARGE_BYTES = 32L << 20;

    private final CommandSpec command;

    /** Passes on a job's stages if it runs alone. Its warnings come with its outcome. */
    private record JobProgress(Progress batch, String place) implements Progress {
        @Override
        public void report(String stage, double fraction) {
            if (!place.isEmpty()) {
                batch.report(place + " " + stage, fraction);
            }
        }

        @Override
        public boolean isCancelled() {
            return batch.isCancelled();
        }
    }

    public LocalRunner(CommandSpec command) {
        this.command = command;
    }

    @Override
    public void run(List<Job> jobs, BiConsumer<Job, Outcome> ended, Progress progress) {
        List<Job> small = jobs.stream()
                .filter(job -> Folders.bytes(Path.of(job.input())) < LARGE_BYTES)
                .toList();
        Set<Job> over = small.size() > 1 ? sideBySide(small, jobs.size(), ended, progress) : Set.of();
        List<Job> rest = new ArrayList<>(jobs);
        rest.removeAll(over);
        int place = over.size();
        for (Job job : rest) {
            progress.checkCancelled();
            ended.accept(job, job.run(command, new JobProgress(progress, ++place + "/" + jobs.size())));
        }
    }

    /** Gives the jobs that are over. One that ran out of memory is not: it may fit when it is alone. */
    private Set<Job> sideBySide(List<Job> jobs, int total, BiConsumer<Job, Outcome> ended, Progress progress) {
        int threads = jobs.get(0).arguments(command).threads();
        int workers = Math.min(threads, jobs.size());
        Set<Job> over = ConcurrentHashMap.newKeySet();
        if (workers == 1) {
            return over;
        }
        Progress.Stage stage = progress.begin(total + " inputs", total);
        Runnable work = () -> Parallel.forEach(jobs.size(), index -> {
            progress.checkCancelled();
            Job job = jobs.get(index);
            Outcome outcome = job.withThreads(Math.floorDiv(threads + workers - 1, workers))
                    .run(command, new JobProgress(progress, ""));
            if (outcome.status() != Outcome.Status.OUT_OF_MEMORY) {
                over.add(job);
                ended.accept(job, outcome);
                stage.advance(1);
            }
        });
        try (TaskExecutor pool = TaskExecutors.numThreads(workers)) {
            Parallelization.runWithExecutor(pool, work);
        }
        return over;
    }
}
