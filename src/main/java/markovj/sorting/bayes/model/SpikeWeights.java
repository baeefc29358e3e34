package markovj.sorting.bayes.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import markovj.dsp.Partition;

/**
 * The log-weights of a group of neurons' spikes in a window of onsets, given all other spikes. With a precision p, a
 * waveform w gains p (w'r - w'w / 2) on the residual r, and two that overlap lose p times their product.
 */
final class SpikeWeights implements OnsetLattice.Weights {
    private final Tables tables;
    private final Parameters parameters;
    private final Partition regions;
    private final int[] group;
    private final int from;
    private final int samples;
    private final double[][] onsets;
    /** Running sums of what a sample gains from the variance factor if it becomes active; empty if that is 1. */
    private final double[] activation;

    private final double[][] scratch;
    /** Steps are asked for in order, so the next is nearly always in the same region. */
    private int lastRegion;

    /** What depends on the parameters alone, and so serves every window of a sweep. */
    static final class Tables {
        private final Parameters parameters;
        /** Indexed {@code [region][later neuron][earlier neuron][lag]}. */
        private final double[][][][] overlaps;
        /** Indexed {@code [region][neuron]}. */
        private final double[][] recurrences;

        Tables(Parameters parameters) {
            this.parameters = parameters;
            int neurons = parameters.waveforms().size();
            overlaps = new double[parameters.regions().count()][neurons][neurons][];
            recurrences = new double[overlaps.length][neurons];
            for (int neuron = 0; neuron < neurons; neuron++) {
                Waveform later = parameters.waveforms().get(neuron);
                for (int other = 0; other < neurons; other++) {
                    Waveform earlier = parameters.waveforms().get(other);
                    double[] products = new double[other == neuron ? 0 : earlier.length()];
                    Arrays.setAll(products, lag -> later.product(earlier, lag, 0, later.length()));
                    for (int region = 0; region < overlaps.length; region++) {
                        double precision = precision(region);
                        overlaps[region][neuron][other] = Arrays.stream(products)
                                .map(product -> -precision * product)
                                .toArray();
                    }
                }
                for (int region = 0; region < overlaps.length; region++) {
                    recurrences[region][neuron] =
                            parameters.firing(region, neuron).logRecurrenceRatio();
                }
            }
        }

        /** The precision of a sample at which some ring is active. */
        private double precision(int region) {
            return parameters.factor() / parameters.variance(region);
        }
    }

    /**
     * @param residual the recording less the spikes that are held fixed
     * @param fixed the onsets of those spikes, for every neuron
     */
    SpikeWeights(Tables tables, int[] group, int from, int to, float[][] residual, BitSet[] fixed) {
        this.tables = tables;
        this.group = group;
        this.from = from;
        parameters = tables.parameters;
        regions = parameters.regions();
        samples = residual[0].length;
        int longest =
                parameters.waveforms().stream().mapToInt(Waveform::length).max().orElseThrow();
        activation =
                parameters.factor() == 1 ? new double[0] : activation(Math.min(samples, to + longest), residual, fixed);
        scratch = new double[group.length][longest];
        onsets = new double[group.length][to - from];
        for (int ring = 0; ring < group.length; ring++) {
            weigh(group[ring], residual, onsets[ring]);
            respect(fixed[group[ring]], ring, to);
        }
    }

    @Override
    public double onset(int ring, int step) {
        return onsets[ring][step - from];
    }

    @Override
    public double recurrence(int ring, int step) {
        return tables.recurrences[regionAt(step)][group[ring]];
    }

    @Override
    public double[] overlaps(int ring, int step, int other) {
        int region = regionAt(step);
        Waveform later = waveform(ring);
        double[] usual = tables.overlaps[region][group[ring]][group[other]];
        boolean inside = step + later.length() <= regions.end(region);
        if ((inside && activation.length == 0) || step + later.length() > samples) {
            return usual;
        }
        double[] byAge = scratch[other];
        for (int age = 0; age < usual.length; age++) {
            // Each of two spikes was credited with making their common samples active.
            byAge[age] = (inside ? usual[age] : -weighted(later, waveform(other), age, step))
                    - activated(step, Math.min(later.length(), usual.length - age));
        }
        return byAge;
    }

    private void weigh(int neuron, float[][] residual, double[] into) {
        Waveform waveform = parameters.waveforms().get(neuron);
        int length = waveform.length();
        int to = Math.max(from, Math.min(from + into.length, samples - length + 1));
        Arrays.fill(into, to - from, into.length, OnsetLattice.IMPOSSIBLE);
        if (to == from) {
            return;
        }
        float[] products = waveform.correlate(residual, from, to - from);
        for (int region = regionAt(from); region < regions.count() && regions.start(region) < to; region++) {
            int first = Math.max(from, regions.start(region));
            int end = Math.min(to, regions.end(region));
            int inside = Math.max(first, Math.min(end, Math.min(regions.end(region), samples - length + 1) - length));
            double precision = tables.precision(region);
            double constant = logPrior(neuron, first) - 0.5 * precision * waveform.energy();
            for (int step = first; step < inside; step++) {
                into[step - from] = precision * products[step - from] + constant + activated(step, length);
            }
            for (int step = inside; step < end; step++) {
                into[step - from] = weighted(waveform, excerpt(residual, step, length), 0, step)
                        - 0.5 * weighted(waveform, waveform, 0, step)
                        + logPrior(neuron, step)
                        + activated(step, length);
            }
        }
    }

    /** Keeps new onsets a length away from the fixed ones before and after the window. */
    private void respect(BitSet fixed, int ring, int to) {
        int length = waveform(ring).length();
        int before = fixed.previousSetBit(from - 1);
        int after = fixed.nextSetBit(to);
        for (int step = from; before >= 0 && step < Math.min(to, before + length + 1); step++) {
            onsets[ring][step - from] += step < before + length ? OnsetLattice.IMPOSSIBLE : recurrence(ring, step);
        }
        for (int step = Math.max(from, after - length); after >= 0 && step < to; step++) {
            onsets[ring][step - from] += step > after - length ? OnsetLattice.IMPOSSIBLE : recurrence(ring, after);
        }
    }

    /** The log of the prior odds of one turn of the ring, against staying at rest for as long. */
    private double logPrior(int neuron, int onset) {
        int length = parameters.waveforms().get(neuron).length();
        int end = Math.min(onset + length + 1, samples - length + 1);
        int region = regionAt(onset);
        double odds = Math.log(parameters.firing(region, neuron).onset());
        for (; region < regions.count() && regions.start(region) < end; region++) {
            odds -= regions.shared(region, onset, end)
                    * Math.log(1 - parameters.firing(region, neuron).onset());
        }
        return onset + length < end
                ? odds + Math.log(1 - parameters.firing(region - 1, neuron).recurrence())
                : odds;
    }

    /** The product of a waveform that starts at the step with one that is ahead by a lag, weighted by precision. */
    private double weighted(Waveform waveform, Waveform ahead, int lag, int step) {
        double sum = 0;
        int end = step + waveform.length();
        for (int region = regionAt(step); region < regions.count() && regions.start(region) < end; region++) {
            sum += tables.precision(region)
                    * waveform.product(ahead, lag, regions.start(region) - step, regions.end(region) - step);
        }
        return sum;
    }

    private double[] activation(int end, float[][] residual, BitSet[] fixed) {
        BitSet active = new BitSet();
        for (int neuron = 0; neuron < fixed.length; neuron++) {
            int length = parameters.waveforms().get(neuron).length();
            int first = Math.max(0, from - length);
            fixed[neuron].get(first, end).stream()
                    .map(onset -> onset + first - from)
                    .forEach(onset -> active.set(Math.max(0, onset), onset + length));
        }
        double narrowing = 0.5 * residual.length * Math.log(parameters.factor());
        double[] sums = new double[end - from + 1];
        for (int step = from; step < end; step++) {
            double squares = 0;
            for (float[] channel : residual) {
                squares += channel[step] * channel[step];
            }
            double gain = narrowing - 0.5 * (parameters.factor() - 1) * squares / parameters.variance(regionAt(step));
            sums[step - from + 1] = sums[step - from] + (active.get(step - from) ? 0 : gain);
        }
        return sums;
    }

    private double activated(int step, int length) {
        return activation.length == 0 ? 0 : activation[step - from + length] - activation[step - from];
    }

    private int regionAt(int step) {
        if (step < regions.start(lastRegion) || step >= regions.end(lastRegion)) {
            lastRegion = regions.at(step);
        }
        return lastRegion;
    }

    private Waveform waveform(int ring) {
        return parameters.waveforms().get(group[ring]);
    }

    private static Waveform excerpt(float[][] residual, int first, int length) {
        return new Waveform(IntStream.range(0, residual.length)
                .mapToObj(channel -> Arrays.copyOfRange(residual[channel], first, first + length))
                .toArray(float[][]::new));
    }
}
