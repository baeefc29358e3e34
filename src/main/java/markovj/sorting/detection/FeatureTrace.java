package markovj.sorting.detection;

import java.util.BitSet;
import markovj.hmm.emission.Observations;

/**
 * The features of a stretch.
 *
 * @param values indexed {@code [feature][sample]}
 * @param eligible the samples at which a spike may be placed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record FeatureTrace(float[][] values, BitSet eligible) implements Observations {
    @Override
    public int steps() {
        return values[0].length;
    }

    @Override
    public int dimensions() {
        return values.length;
    }

    @Override
    public double value(int step, int dimension) {
        return values[dimension][step];
    }
}
