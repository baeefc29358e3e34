package markovj.alignment.spikes;

import java.util.stream.IntStream;

/** What is matched between two spike trains. */
public enum SpikeMeasure {
    /** The times of the spikes. */
    SPIKE,
    /** The intervals from each spike to the next. */
    INTERVAL;

    double[] elementsOf(double[] times) {
        return this == SPIKE
                ? times
                : IntStream.range(1, times.length)
                        .mapToDouble(spike -> times[spike] - times[spike - 1])
                        .toArray();
    }
}
