package markovj.sorting.voltage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.dsp.Quantiles;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Interference from the mains, as a waveform that repeats at 50 or 60 Hz. Lamps and power supplies give sharp pulses
 * with dozens of harmonics, which look like spikes and pass any high-pass filter. The waveform and its exact frequency
 * are fitted anew in each chunk, by averaging over cycles, and only the harmonics that stand out are subtracted.
 */
final class MainsHum {
    private static final double[] NOMINAL_HZ = {50, 60};

    /** How far the mains, or the recorder's clock, may be from the nominal frequency. */
    private static final double OFF_HZ = 0.5;

    /** How far the mains wanders during a recording. */
    private static final double WANDER_HZ = 0.08;

    /** The floor under a line is the median of the spectrum within this many hertz. */
    private static final int FLOOR_HZ = 12;

    /** Any stray line is near some high harmonic. Hum has a low one, or this many. */
    private static final int CHANCE_LINES = 4;

    private static final int LOW_HARMONIC = 5;

    /** Spikes that a steady stimulus drives have lines too, at least as many between the harmonics as on them. */
    private static final double OVER_OTHER_LINES = 1.5;

    /** Points in one cycle: eight or more for each period of the highest harmonic. */
    private static final int PHASES = 2048;

    private static final DoubleFFT_1D CYCLE = new DoubleFFT_1D(PHASES);

    private final double rate;
    private final double hertz;
    private final int[] harmonics;
    private final double[] floors;

    private MainsHum(double rate, double hertz, int[] harmonics, double[] floors) {
        this.rate = rate;
        this.hertz = hertz;
        this.harmonics = harmonics;
        this.floors = floors;
    }

    /** The hum in these chunks, if there is any and they hold a whole second. */
    static Optional<MainsHum> in(List<Chunk> chunks, double rate) {
        int size = (int) Math.round(rate);
        List<Chunk> seconds =
                chunks.stream().filter(chunk -> chunk.length() >= size).toList();
        if (seconds.isEmpty()) {
            return Optional.empty();
        }
        double[] power = spectrum(seconds, size);
        double[] floor = new double[power.length];
        Arrays.setAll(
                floor,
                bin -> Quantiles.median(Arrays.copyOfRange(
                        power, Math.max(0, bin - FLOOR_HZ), Math.min(power.length, bin + FLOOR_HZ + 1))));
        // The mean of n periodograms of noise is this far above its median less than once in a million.
        double line = 1.5 + 5 / Math.sqrt(seconds.size()) + 16.0 / seconds.size();
        int highest = (int) Math.min(PHASES / 8.0, (power.length - 1) / (NOMINAL_HZ[1] + OFF_HZ));
        MainsHum best = null;
        double bestScore = 0;
        for (double nominal : NOMINAL_HZ) {
            for (double hertz = nominal - OFF_HZ; hertz <= nominal + OFF_HZ; hertz += 0.25 / highest) {
                double bins = hertz * size / rate;
                int[] lines = IntStream.rangeClosed(1, highest)
                        .filter(h -> power[(int) Math.round(h * bins)] > line * floor[(int) Math.round(h * bins)])
                        .toArray();
                double[] floors = Arrays.stream(lines)
                        .mapToDouble(h -> floor[(int) Math.round(h * bins)])
                        .toArray();
                double score = IntStream.range(0, lines.length)
                        .mapToDouble(i -> Math.log(between(power, lines[i] * bins) / floors[i]))
                        .sum();
                if (score > bestScore && (lines.length >= CHANCE_LINES || lines[0] <= LOW_HARMONIC)) {
                    bestScore = score;
                    best = new MainsHum(rate, hertz, lines, floors);
                }
            }
        }
        boolean alone = best != null && bestScore > OVER_OTHER_LINES * best.otherLines(power, floor, line);
        return alone ? Optional.ofNullable(best) : Optional.empty();
    }

    /**
     * The score of the lines between the harmonics and above the field potential's rhythms, in a spectrum whose bins
     * are a hertz wide.
     */
    private double otherLines(double[] power, double[] floor, double line) {
        return IntStream.range((int) HighPass.CORNER_HZ, power.length - 1)
                .filter(bin -> power[bin] > line * floor[bin] && power[bin] > Math.max(power[bin - 1], power[bin + 1]))
                .filter(bin -> Math.abs(Math.IEEEremainder(bin, hertz)) > 1.5 + WANDER_HZ * bin / hertz)
                .mapToDouble(bin -> Math.log(power[bin] / floor[bin]))
                .sum();
    }

    double hertz() {
        return hertz;
    }

    /** Subtracts the hum from a chunk of a second or two, over which its frequency holds. */
    void removeFrom(Chunk chunk) {
        double seconds = chunk.length() / rate;
        double step = 0.1 / (seconds * harmonics[harmonics.length - 1]);
        int steps = (int) Math.ceil((WANDER_HZ + 0.5 / harmonics[harmonics.length - 1]) / step);
        double coarse = strongest(chunk, hertz, 4 * step, steps / 4 + 1);
        double cycles = strongest(chunk, strongest(chunk, coarse, step, 3), step / 4, 2) / rate;
        double recorded = Math.max(1, chunk.length() - chunk.missing().cardinality());
        for (float[] channel : chunk.samples()) {
            double[] all = harmonicsOf(channel, cycles);
            double[] cycle = new double[PHASES];
            for (int harmonic : harmonics) {
                System.arraycopy(all, 2 * harmonic, cycle, 2 * harmonic, 2);
            }
            CYCLE.realInverse(cycle, true);
            for (int i = 0; i < channel.length; i++) {
                channel[i] -= (float) (cycle[phase(i, cycles)] * PHASES / recorded);
            }
        }
        chunk.blanked();
    }

    /** The frequency, of those so many steps around the centre, at which the harmonics stand highest. */
    private double strongest(Chunk chunk, double centre, double step, int steps) {
        double best = centre;
        double bestPower = 0;
        for (int k = -steps; k <= steps; k++) {
            double power = 0;
            for (float[] channel : chunk.samples()) {
                double[] all = harmonicsOf(channel, (centre + k * step) / rate);
                for (int i = 0; i < harmonics.length; i++) {
                    power += power(all, harmonics[i]) / floors[i];
                }
            }
            if (power > bestPower) {
                bestPower = power;
                best = centre + k * step;
            }
        }
        return best;
    }

    private static double[] harmonicsOf(float[] channel, double cyclesPerSample) {
        double[] cycle = new double[PHASES];
        for (int i = 0; i < channel.length; i++) {
            cycle[phase(i, cyclesPerSample)] += channel[i];
        }
        CYCLE.realForward(cycle);
        return cycle;
    }

    private static int phase(int sample, double cyclesPerSample) {
        return (int) (sample * cyclesPerSample * PHASES) & (PHASES - 1);
    }

    /** The power of each chunk's first second under a Hann window, summed over chunks and channels. */
    private static double[] spectrum(List<Chunk> chunks, int size) {
        DoubleFFT_1D transform = new DoubleFFT_1D(size);
        double[] window = new double[size];
        Arrays.setAll(window, i -> 1 - Math.cos(2 * Math.PI * i / size));
        double[] values = new double[size];
        double[] power = new double[size / 2];
        for (Chunk chunk : chunks) {
            for (float[] channel : chunk.samples()) {
                Arrays.setAll(values, i -> window[i] * channel[i]);
                transform.realForward(values);
                Arrays.setAll(power, bin -> power[bin] + power(values, bin));
            }
        }
        return power;
    }

    private static double power(double[] spectrum, int bin) {
        return spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
    }

    private static double between(double[] values, double at) {
        int below = Math.min((int) at, values.length - 2);
        return values[below] + (at - below) * (values[below + 1] - values[below]);
    }
}
