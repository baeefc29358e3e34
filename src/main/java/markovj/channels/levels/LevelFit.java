package markovj.channels.levels;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.dsp.Vectors;

/** A fitted trace, sample by sample and in the trace's units. Levels count outwards from the shut one. */
public final class LevelFit {
    private final double[] hum;
    private final double[] baseline;
    private final double[] amplitudes;
    private final float[][] posteriors;
    private final int[] levels;

    /** Each sample's place in the fitted trace, allowing for the filter's delay. */
    private final int[] places;

    private final boolean filtered;
    private final int averaged;
    private final boolean converged;

    LevelFit(Trace raw, double[] hum, Pass decoded, int averaged, boolean converged) {
        LevelModel model = decoded.model;
        this.hum = hum;
        this.averaged = averaged;
        this.converged = converged;
        double[] fitted = model.response.amplitudes;
        double sign = Math.signum(Vectors.sum(fitted));
        int[] order = model.response.order(sign);
        int[] rank = new int[order.length];
        IntStream.range(0, order.length).forEach(i -> rank[order[i]] = i);
        baseline = LevelModel.shifted(raw.expand(model.baseline, averaged), fitted[order[0]]);
        amplitudes = Arrays.stream(order)
                .mapToDouble(level -> fitted[level] - fitted[order[0]])
                .toArray();
        posteriors = Arrays.stream(order)
                .mapToObj(level -> decoded.posteriors[level])
                .toArray(float[][]::new);
        levels = Arrays.stream(decoded.levels()).map(level -> rank[level]).toArray();
        places = raw.places(averaged, model.response.delay());
        filtered = model.response.feedback.length > 0;
    }

    public int levels() {
        return amplitudes.length;
    }

    public double amplitude(int level) {
        return amplitudes[level];
    }

    /** The most probable level. */
    public int level(int sample) {
        return levels[places[sample]];
    }

    public double posterior(int level, int sample) {
        return Math.min(1, posteriors[level][places[sample]]);
    }

    public double baseline(int sample) {
        return baseline[sample];
    }

    public double hum(int sample) {
        return hum[sample];
    }

    /** Whether the noise was coloured, so that the filter was modelled. */
    public boolean filtered() {
        return filtered;
    }

    /** How many samples were averaged into one, because the trace was sampled far above its bandwidth. */
    public int averaged() {
        return averaged;
    }

    public boolean converged() {
        return converged;
    }
}
