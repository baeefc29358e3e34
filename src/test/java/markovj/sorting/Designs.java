package markovj.sorting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import markovj.data.Signal;

/**
 * The simulated recordings of the Bayesian sorters' sources. Neither gives its waveforms or noise, so those are ours.
 *
 * @param seconds the true times of the middle of each neuron's spikes, the larger neuron first
 */
@SuppressWarnings("ArrayRecordComponent")
record Designs(double[] samples, double rate, List<double[]> seconds) {
    /** White's: 0.2 s at 15 kHz, with onsets every 122 and 95 samples, which overlap fully once and partly often. */
    static Designs twoNeurons(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<int[]> onsets = List.of(every(122, 453), every(95, 85));
        return sum(3000, 15_000, List.of(damped(14, 0.27), sine(14, 0.1)), onsets, i -> 0.03 * random.nextGaussian());
    }

    /** The poster's: 1.5 s at 9 kHz, with a noisier burst in the middle third, and spikes that recur. */
    static Designs threeRegions(long seed, double factor) {
        SplittableRandom random = new SplittableRandom(seed);
        List<int[]> onsets = List.of(bursting(0.002, 0.02, random), bursting(0.003, 0.015, random));
        BitSet active = new BitSet();
        onsets.forEach(train -> Arrays.stream(train).forEach(onset -> active.set(onset, onset + 9)));
        IntToDoubleFunction noise =
                i -> random.nextGaussian() * (i / 4500 == 1 ? 1.4 : 1) / Math.sqrt(active.get(i) ? factor : 1);
        return sum(
                13_500,
                9000,
                List.of(damped(9, 8), new double[] {0.5, 1.5, 2.5, -1, -6, -2, 2.5, 1.5, 0.5}),
                onsets,
                noise);
    }

    Signal signal() {
        return Signal.of(samples).withRate(rate);
    }

    private static int[] every(int period, int first) {
        return IntStream.iterate(first, onset -> onset < 2985, onset -> onset + period)
                .toArray();
    }

    private static int[] bursting(double quiet, double burst, SplittableRandom random) {
        IntStream.Builder onsets = IntStream.builder();
        boolean ending = false;
        for (int step = 0; step < 13_490; step += ending ? 9 : 1) {
            ending = random.nextDouble() < (step / 4500 == 1 ? (ending ? 0.3 : burst) : quiet);
            if (ending) {
                onsets.add(step);
            }
        }
        return onsets.build().toArray();
    }

    private static double[] sine(int length, double size) {
        return IntStream.rangeClosed(1, length)
                .mapToDouble(i -> size * Math.sin(2 * Math.PI * i / (length + 1)))
                .toArray();
    }

    private static double[] damped(int length, double size) {
        return IntStream.rangeClosed(1, length)
                .mapToDouble(i -> size * Math.sin(2 * Math.PI * i / (length + 1) + 0.5) * Math.exp(-0.7 * i / length))
                .toArray();
    }

    private static Designs sum(
            int length, double rate, List<double[]> waveforms, List<int[]> onsets, IntToDoubleFunction noise) {
        double[] samples = IntStream.range(0, length).mapToDouble(noise).toArray();
        for (int neuron = 0; neuron < onsets.size(); neuron++) {
            for (int onset : onsets.get(neuron)) {
                for (int i = 0; i < waveforms.get(neuron).length; i++) {
                    samples[onset + i] += waveforms.get(neuron)[i];
                }
            }
        }
        double middle = waveforms.get(0).length / 2.0;
        return new Designs(
                samples,
                rate,
                onsets.stream()
                        .map(train -> Arrays.stream(train)
                                .mapToDouble(onset -> (onset + middle) / rate)
                                .toArray())
                        .toList());
    }
}
