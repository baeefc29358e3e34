package markovj.sorting.voltage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

    /** A line spreads this far to either side under the spectrum's window. */
    private static final double LINE_HZ = 1.5;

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

    /** The spectrum's floor under each harmonic. */
    private final double[] floors;

    /** The summed heights of the harmonics. */
    private final double score;

    /** The harmonics of a frequency, up to the highest, that are lines of the spectrum. */
    private MainsHum(Spectrum spectrum, double rate, double hertz, int highest) {
        this.rate = rate;
        this.hertz = hertz;
        double bins = hertz * (double) Math.round(rate) / rate;
        harmonics = IntStream.rangeClosed(1, highest)
                .filter(h -> spectrum.isLine(h * bins))
                .toArray();
        floors = Arrays.stream(harmonics)
                .mapToDouble(h -> spectrum.floor(h * bins))
                .toArray();
        score = Arrays.stream(harmonics)
                .mapToDouble(h -> spectrum.height(h * bins))
                .sum();
    }

    /** The hum in these chunks, if there is any and they hold a whole second. */
    static Optional<MainsHum> in(List<Chunk> chunks, double rate) {
        int size = (int) Math.round(rate);
        List<Chunk> seconds =
                chunks.stream().filter(chunk -> chunk.length() >= size).toList();
        if (seconds.isEmpty()) {
            return Optional.empty();
        }
        Spectrum spectrum = new Spectrum(seconds, size);
        int highest = (int) Math.min(PHASES / 8.0, spectrum.lastBin() / (NOMINAL_HZ[1] + OFF_HZ));
        // A step moves the highest harmonic by a quarter of a bin.
        double step = 0.25 / highest;
        return Arrays.stream(NOMINAL_HZ)
                .flatMap(nominal -> DoubleStream.iterate(
                        nominal - OFF_HZ, hertz -> hertz <= nominal + OFF_HZ, hertz -> hertz + step))
                .mapToObj(hertz -> new MainsHum(spectrum, rate, hertz, highest))
                .filter(MainsHum::isBeyondChance)
                .max(Comparator.comparingDouble(hum -> hum.score))
                .filter(hum -> hum.score > OVER_OTHER_LINES * hum.otherLines(spectrum));
    }

    private boolean isBeyondChance() {
        return score > 0 && (harmonics.length >= CHANCE_LINES || harmonics[0] <= LOW_HARMONIC);
    }

    /** The score of the lines between the harmonics and above the field potential's rhythms. */
    private double otherLines(Spectrum spectrum) {
        return IntStream.range((int) HighPass.CORNER_HZ, spectrum.lastBin())
                .filter(bin -> spectrum.isLine(bin) && spectrum.isPeak(bin))
                .filter(bin -> Math.abs(Math.IEEEremainder(bin, hertz)) > LINE_HZ + WANDER_HZ * bin / hertz)
                .mapToDouble(spectrum::height)
                .sum();
    }

    double hertz() {
        return hertz;
    }

    /** Subtracts the hum from a chunk of a second or two, over which its frequency holds. */
    void removeFrom(Chunk chunk) {
        double cycles = hertzIn(chunk) / rate;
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

    /** Searches from coarse to fine. Over the chunk, a step moves the highest harmonic by a tenth of its period. */
    private double hertzIn(Chunk chunk) {
        int highest = harmonics[harmonics.length - 1];
        double seconds = chunk.length() / rate;
        double step = 0.1 / (seconds * highest);
        int steps = (int) Math.ceil((WANDER_HZ + 0.5 / highest) / step);
        double coarse = strongest(chunk, hertz, 4 * step, steps / 4 + 1);
        return strongest(chunk, strongest(chunk, coarse, step, 3), step / 4, 2);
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
                    power += Spectrum.power(all, harmonics[i]) / floors[i];
                }
            }
            if (power > bestPower) {
                bestPower = power;
                best = centre + k * step;
            }
        }
        return best;
    }

    /** The transform of the channel folded into one cycle. */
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
}
