package markovj.batch;

import java.util.List;
import java.util.function.BiConsumer;
import markovj.data.Progress;

/** What runs the jobs of a batch. */
public interface Runner {
    /**
     * Runs every job, in any order, and returns when all have ended.
     *
     * @param ended takes each job's outcome once, as soon as it is known, on any thread
     * @throws java.util.concurrent.CancellationException if the user stops the batch
     */
    void run(List<Job> jobs, BiConsumer<Job, Outcome> ended, Progress progress);
}
