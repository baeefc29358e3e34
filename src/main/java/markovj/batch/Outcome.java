package markovj.batch;

import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.util.Optional;
import markovj.host.Failures;
import markovj.host.Version;

/**
 * What came of a {@link Job}.
 *
 * @param message why it failed, or its warnings
 * @param trace of a bug, and otherwise empty
 */
public record Outcome(Status status, String message, String trace) implements Serializable {
    /** How a job ended. */
    public enum Status {
        DONE,
        /** An earlier run had done it. */
        KEPT,
        FAILED,
        /** A failure that other jobs in the same process may have caused. */
        OUT_OF_MEMORY
    }

    public Outcome(Status status, String message) {
        this(status, message, "");
    }

    /** The outcome of a job that threw. */
    public static Outcome of(Throwable failure) {
        Optional<String> message = Failures.explain(failure);
        if (message.isPresent()) {
            return new Outcome(Failures.isOutOfMemory(failure) ? Status.OUT_OF_MEMORY : Status.FAILED, message.get());
        }
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return new Outcome(
                Status.FAILED,
                "This is a bug in MarkovJ " + Version.number() + ". Please report it: " + failure,
                trace.toString().stripTrailing());
    }

    /** Whether the results are in the job's folder. */
    public boolean isDone() {
        return status == Status.DONE || status == Status.KEPT;
    }
}
