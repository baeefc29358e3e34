package markovj.channels.noise;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Lags, or the bins of a spectrum, pooled in bands that widen in proportion. */
public final class Bands {
    private static final double WIDENING = 0.25;

    private final int[] edges;

    public Bands(int bins) {
        edges = IntStream.concat(
                        IntStream.iterate(0, edge -> edge < bins, edge -> edge + 1 + (int) (WIDENING * edge)),
                        IntStream.of(bins))
                .toArray();
    }

    /** The mean in each band. */
    public double[] pooled(double[] values) {
        return IntStream.range(1, edges.length)
                .mapToDouble(band -> Arrays.stream(values, edges[band - 1], edges[band])
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /** The bin at the middle of a band. */
    public double middle(int band) {
        return (edges[band] + edges[band + 1] - 1) / 2.0;
    }

    /** How many bands lie wholly below a bin. */
    public int below(double bin) {
        return (int) Arrays.stream(edges).skip(1).filter(edge -> edge <= bin).count();
    }
}
