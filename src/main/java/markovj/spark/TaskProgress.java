package markovj.spark;

import markovj.data.Progress;
import org.apache.spark.TaskContext;

/** Stops work on an executor when Spark cancels its task. It must be made on the task's own thread. */
final class TaskProgress implements Progress {
    private final TaskContext task = TaskContext.get();

    @Override
    public void report(String stage, double fraction) {
        // The driver counts whole tasks.
    }

    @Override
    public boolean isCancelled() {
        return task.isInterrupted();
    }
}
