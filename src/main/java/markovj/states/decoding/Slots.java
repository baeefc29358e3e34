package markovj.states.decoding;

/**
 * The states of a chain that moves from left to right by the clock. Each is a run of bins.
 *
 * @param smoothing the standard deviation, in slots, over which a label's statistics are shared; 0 for none
 */
record Slots(int bins, int count, double smoothing) {
    private static final double REACH_DEVIATIONS = 3;

    Slots {
        if (bins < 1 || count < 1 || !(smoothing >= 0)) {
            throw new IllegalArgumentException("it needs a bin and a slot");
        }
        count = Math.min(bins, count);
    }

    int of(int bin) {
        return (int) ((long) bin * count / bins);
    }

    /** The bin after a slot's last. */
    int end(int slot) {
        return (int) (((slot + 1L) * bins + count - 1) / count);
    }

    /** Takes a row of values for each slot, and adds to each its neighbours', weighted by a Gaussian of height one. */
    double[] smoothed(double[] values) {
        int width = values.length / count;
        double[] smoothed = values.clone();
        for (int lag = 1; lag <= REACH_DEVIATIONS * smoothing && lag < count; lag++) {
            double weight = Math.exp(-0.5 * lag * lag / (smoothing * smoothing));
            for (int early = 0, late = lag * width; late < values.length; early++, late++) {
                smoothed[early] += weight * values[late];
                smoothed[late] += weight * values[early];
            }
        }
        return smoothed;
    }
}
