package markovj.sorting.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** What every channel picks up alike: the field potential, mains hum and artefacts, in deviations of the noise. */
public final class Interference {
    public static final double ARTEFACT_SECONDS = 0.04;

    private static final double[] FIELD_HERTZ = {1.5, 4, 8, 17, 38, 75};

    /** The amplitudes of the mains' odd harmonics. */
    private static final double[] HARMONICS = {1, 0.3, 0.15, 0.1};

    private static final double MAINS_HERTZ = 50;
    private static final double ARTEFACT_SIZE = 20;
    private static final int ARTEFACT_TONES = 8;

    /** Between multiples of this a tone is turned step by step, which is far quicker than a sine for each sample. */
    private static final int SEGMENT = 256;

    private final double rate;
    private final List<Tone> tones = new ArrayList<>();

    /** A sinusoid over a range of samples. */
    private record Tone(double hertz, double amplitude, double phase, long first, long end) {}

    /**
     * Draws the phases, and the artefacts' frequencies.
     *
     * @param field the field potential's standard deviation
     * @param hum the amplitude at the mains' frequency
     */
    public Interference(double rate, double field, double hum, double[] artefactStarts, SplittableRandom random) {
        this.rate = rate;
        double power = 0;
        for (double hertz : FIELD_HERTZ) {
            power += 0.5 / hertz;
        }
        for (double hertz : FIELD_HERTZ) {
            add(hertz * random.nextDouble(0.9, 1.1), field / Math.sqrt(hertz * power), 0, Long.MAX_VALUE, random);
        }
        for (int i = 0; i < HARMONICS.length; i++) {
            add((2 * i + 1) * MAINS_HERTZ, hum * HARMONICS[i], 0, Long.MAX_VALUE, random);
        }
        for (double start : artefactStarts) {
            for (int i = 0; i < ARTEFACT_TONES; i++) {
                double amplitude = ARTEFACT_SIZE * Math.sqrt(2.0 / ARTEFACT_TONES);
                long end = (long) ((start + ARTEFACT_SECONDS) * rate);
                add(random.nextDouble(100, 2000), amplitude, (long) Math.ceil(start * rate), end, random);
            }
        }
    }

    public double[] read(long first, int count) {
        double[] sum = new double[count];
        for (Tone tone : tones) {
            long from = Math.max(first, tone.first());
            long to = Math.min(first + count, tone.end());
            double step = 2 * Math.PI * tone.hertz() / rate;
            for (long start = from - from % SEGMENT; from < to && start < to; start += SEGMENT) {
                double twiceCosine = 2 * Math.cos(step);
                double last = tone.amplitude() * Math.sin(step * (double) (start - 1) + tone.phase());
                double value = tone.amplitude() * Math.sin(step * (double) start + tone.phase());
                for (long sample = start; sample < Math.min(to, start + SEGMENT); sample++) {
                    if (sample >= from) {
                        sum[(int) (sample - first)] += value;
                    }
                    double next = twiceCosine * value - last;
                    last = value;
                    value = next;
                }
            }
        }
        return sum;
    }

    private void add(double hertz, double amplitude, long first, long end, SplittableRandom random) {
        double phase = random.nextDouble(2 * Math.PI);
        if (amplitude > 0) {
            tones.add(new Tone(hertz, amplitude, phase, first, end));
        }
    }
}
