package markovj.data;

import java.io.Serializable;
import java.util.List;

/**
 * Other processes that can each open one {@link Movie} for themselves, and so share a long pass through it. What they
 * are sent and what they return is serialised, and they see the same files as this process.
 */
public interface Replicas {
    /** A part of a pass: the steps from {@code first} to before {@code end}. It may be done more than once. */
    interface Work<T> extends Serializable {
        T on(Movie movie, int first, int end, Progress progress);
    }

    /** Makes one movie of another. */
    interface View extends Serializable {
        Movie of(Movie source);
    }

    /** Cuts a pass into ranges of steps and returns their results in order, as one stage of the given name. */
    <T> List<T> map(int steps, Work<T> work, String stageName, Progress progress);

    /** The same processes, each with a view of its movie. */
    default Replicas through(View view) {
        return new Replicas() {
            @Override
            public <T> List<T> map(int steps, Work<T> work, String stageName, Progress progress) {
                return Replicas.this.map(
                        steps,
                        (movie, first, end, own) -> work.on(view.of(movie), first, end, own),
                        stageName,
                        progress);
            }
        };
    }
}
