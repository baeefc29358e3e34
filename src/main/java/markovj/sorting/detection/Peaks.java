package markovj.sorting.detection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Clusters;
import markovj.dsp.Quantiles;
import markovj.dsp.Rows;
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

    private static final double SHADOW_SECONDS = 0.001;

    /** About this much of a recording, spread over its length, is learnt from. */
    private static final double LEARNING_SECONDS = 20;

    /** Spikes are taken to last for as long as most are this many deviations from zero, up to a limit each way. */
    private static final double LASTING = 1.5;

    private static final double LONGEST_SECONDS = 0.004;
    private static final int FEWEST_TO_MEASURE = 30;

    /** An artefact has this many times the noise's power in each of so many frames in a row, which spikes do not. */
    private static final double ARTEFACT_POWER = 4;

    private static final int ARTEFACT_FRAMES = 15;
    private static final double FRAME_SECONDS = 0.001;

    private final BitSet artefacts;
    private final Chunk filtered;
    private final Chunk white;
    private final float[] heights;
    private final float[] shadows;

    public Peaks(Voltage voltage, Stretch stretch) {
        filtered = voltage.filtered(stretch);
        float[][] whitened = voltage.whitener().whiten(filtered.samples());
        artefacts = artefacts(whitened, (int) (FRAME_SECONDS * voltage.rate()));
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

    /** The stretches to learn from. */
    public static List<Peaks> survey(Voltage voltage, Progress progress) {
        List<Stretch> all = voltage.blocks();
        double blockSeconds = (double) voltage.signal().totalSamples() / all.size() / voltage.rate();
        List<Stretch> some = Clusters.sample(all, (int) Math.ceil(LEARNING_SECONDS / blockSeconds));
        Progress.Stage stage = progress.begin("Finding peaks", some.size());
        return Parallel.map(some.size(), i -> {
            stage.advance(1);
            return new Peaks(voltage, some.get(i));
        });
    }

    /** The whitened waveforms of the loud peaks that have no higher one nearby. */
    public static List<double[]> loudWaveforms(List<Peaks> survey, Span span) {
        return survey.stream()
                .flatMap(peaks -> span.whole(peaks.white).stream()
                        .filter(i -> peaks.heights[i] > LOUD && peaks.highest(i, span.after()) == i)
                        .mapToObj(i -> span.cut(peaks.white.samples(), i)))
                .toList();
    }

    /** How long the loud spikes last around their peaks. */
    public static Span lasting(List<Peaks> survey, double rate) {
        Span longest = Span.of(LONGEST_SECONDS, LONGEST_SECONDS, rate);
        List<double[]> spikes = loudWaveforms(survey, longest);
        int before = 0;
        int after = 0;
        for (int i = 0; spikes.size() >= FEWEST_TO_MEASURE && i < spikes.get(0).length; i++) {
            int place = i;
            if (Quantiles.median(spikes.stream()
                            .mapToDouble(spike -> Math.abs(spike[place]))
                            .toArray())
                    > LASTING) {
                before = Math.max(before, longest.before() - i % longest.length());
                after = Math.max(after, i % longest.length() - longest.before());
            }
        }
        return new Span(before, before + after);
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

    /** The samples within reach of a peak, unless an unmistakable and higher one lies within an interval of it. */
    BitSet near(int reach, int interval) {
        BitSet near = new BitSet();
        for (int i = 0; i < heights.length; i++) {
            int rival = isPeak(i) ? highest(i, interval) : -1;
            if (rival == i || (rival >= 0 && heights[rival] < 2 * LOUD)) {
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

    private static BitSet artefacts(float[][] white, int frame) {
        BitSet artefacts = new BitSet();
        for (float[] channel : white) {
            int run = 0;
            for (int end = frame; end <= channel.length; end += frame) {
                float[] part = Arrays.copyOfRange(channel, end - frame, end);
                run = Rows.dot(part, part) > ARTEFACT_POWER * frame ? run + 1 : 0;
                if (run >= ARTEFACT_FRAMES) {
                    artefacts.set(Math.max(0, end - (run + 2) * frame), Math.min(channel.length, end + 2 * frame));
                }
            }
        }
        return artefacts;
    }

    private boolean isPeak(int sample) {
        return heights[sample] >= shadows[sample];
    }
}
