package markovj.sorting.detection;

import java.util.BitSet;
import java.util.Locale;
import java.util.stream.Stream;
import markovj.data.Progress;
import markovj.sorting.voltage.Artefacts;
import markovj.sorting.voltage.Chunk;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/**
 * A stretch of voltage with its peaks, of either sign and on any channel. A peak casts a shadow that fades with time,
 * and only one that rises above all shadows counts, so the later phases of a large spike are no peaks.
 */
public final class Peaks {
    /** Learning starts from the peaks above this many deviations of the noise. No result is cut off there. */
    private static final double LOUD = 4;

    /** Noise never gives a peak of this many deviations. */
    private static final double UNMISTAKABLE = 2 * LOUD;

    private static final double SHADOW_SECONDS = 0.001;

    /** The frame in which artefacts are sought. */
    private static final double FRAME_SECONDS = 0.001;

    private final BitSet artefacts;
    private final Chunk filtered;
    private final Chunk white;
    private final float[] heights;
    private final float[] shadows;

    public Peaks(Voltage voltage, Stretch stretch) {
        filtered = voltage.filtered(stretch);
        float[][] whitened = voltage.whitener().whiten(filtered.samples());
        artefacts = Artefacts.certain(whitened, (int) (FRAME_SECONDS * voltage.rate()));
        white = new Chunk(stretch, whitened, (BitSet) artefacts.clone());
        white.missing().or(filtered.missing());
        heights = new float[stretch.length()];
        for (float[] channel : filtered.samples()) {
            for (int i = 0; i < heights.length; i++) {
                heights[i] = Math.max(heights[i], Math.abs(channel[i]));
            }
        }
        shadows = heights.clone();
        float fading = (float) Math.exp(-1 / (SHADOW_SECONDS * voltage.rate()));
        for (int i = 1; i < shadows.length; i++) {
            shadows[i] = Math.max(shadows[i], fading * shadows[i - 1]);
        }
        for (int i = shadows.length - 2; i >= 0; i--) {
            shadows[i] = Math.max(shadows[i], fading * shadows[i + 1]);
        }
    }

    Chunk filtered() {
        return filtered;
    }

    /** The whitened voltage, in which artefacts count as missing, whatever their samples hold. */
    public Chunk white() {
        return white;
    }

    /** How many samples of a part of the stretch are artefacts. */
    public int artefactSamples(Stretch part) {
        int first = (int) (part.first() - white.stretch().first());
        return artefacts.get(first, first + part.length()).cardinality();
    }

    /** Tells the user of the artefacts that were left out, if there were any. */
    public static void warnOfArtefacts(double seconds, Progress progress) {
        if (seconds > 0) {
            progress.warn(String.format(
                    Locale.ROOT,
                    "%.3g s are left out as artefacts: they stay loud for longer than spikes do.",
                    seconds));
        }
    }

    /** The whitened waveforms of the loud peaks that have no higher one nearby. */
    Stream<double[]> loudWaveforms(Span span) {
        return span.whole(white).stream()
                .filter(i -> heights[i] > LOUD && highest(i, span.after()) == i)
                .mapToObj(i -> span.cut(white.samples(), i));
    }

    /** The samples within reach of a peak, unless an unmistakable and higher one lies within an interval of it. */
    BitSet near(int reach, int interval) {
        BitSet near = new BitSet();
        for (int i = 0; i < heights.length; i++) {
            if (isPeak(i) && !hasRival(i, interval)) {
                near.set(Math.max(0, i - reach), i + reach + 1);
            }
        }
        return near;
    }

    /** The samples whose whole waveform is out of any loud peak's shadow. */
    BitSet quiet(Span span) {
        BitSet quiet = span.whole(white);
        for (int i = 0; i < shadows.length; i++) {
            if (shadows[i] > LOUD) {
                quiet.clear(Math.max(0, i - span.length()), i + span.length());
            }
        }
        return quiet;
    }

    /** The highest sample within reach of one. */
    int highest(int sample, int reach) {
        int best = sample;
        for (int i = Math.max(0, sample - reach); i <= Math.min(heights.length - 1, sample + reach); i++) {
            best = heights[i] > heights[best] ? i : best;
        }
        return best;
    }

    private boolean hasRival(int peak, int interval) {
        int rival = highest(peak, interval);
        return rival != peak && heights[rival] >= UNMISTAKABLE;
    }

    private boolean isPeak(int sample) {
        return heights[sample] >= shadows[sample];
    }
}
