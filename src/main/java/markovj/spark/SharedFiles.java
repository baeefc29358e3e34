package markovj.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import markovj.batch.Job;
import markovj.data.InputException;

/** Tells a cluster without a shared file system from a missing input, and keeps results off a worker's own disk. */
final class SharedFiles {
    private SharedFiles() {}

    /** Refuses a job whose input, or whose batch's folder, this executor does not see. The driver sees both. */
    static void require(Job job) {
        for (Path path : List.of(Path.of(job.input()), Path.of(job.folder()).resolveSibling(""))) {
            InputException.require(
                    Files.exists(path),
                    "An executor does not see %s. Inputs and results must have the same paths on every machine.",
                    path);
        }
    }
}
