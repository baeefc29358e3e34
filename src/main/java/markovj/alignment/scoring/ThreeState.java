package markovj.alignment.scoring;

import java.util.Arrays;
import java.util.List;
import markovj.alignment.sound.Sonogram;
import markovj.dsp.Cepstra;
import markovj.dsp.Clusters;
import markovj.hmm.pair.PairChain;
import markovj.hmm.pair.PairEvidence;

/** One match state and a distance between spectra, with nothing to train. */
public final class ThreeState implements Scoring {
    /** Renditions differ in tempo by a frame in every five or so. */
    private static final double GAP_OPENING = 0.1;

    private static final double GAP_EXTENSION = 0.6;

    /** Finer ripples of a spectrum are mostly noise. */
    private static final int COEFFICIENTS = 40;

    /** The slopes of the first coefficients, over so many frames to each side, tell an onset from an offset. */
    private static final int DELTAS = 12;

    private static final int DELTA_REACH = 2;

    /** Slopes vary less than the levels do, so they count double. */
    private static final double DELTA_WEIGHT = 2;

    /** At full weight, loudness alone would let any syllable match any other. */
    private static final double LOUDNESS_WEIGHT = 0.5;

    @Override
    public PairChain chain() {
        return PairChain.threeState(GAP_OPENING, GAP_EXTENSION);
    }

    /** Less the song's mean spectrum, which is as much the microphone's and the cage's as the bird's. */
    @Override
    public double[][] features(Sonogram song) {
        double[][] frames = Cepstra.withDeltas(Cepstra.of(song.standardized(), COEFFICIENTS), DELTAS, DELTA_REACH);
        double[] mean = Clusters.mean(List.of(frames));
        int firstDelta = Math.min(COEFFICIENTS, song.bands());
        for (double[] frame : frames) {
            Arrays.setAll(
                    frame, i -> (frame[i] - mean[i]) * (i == 0 ? LOUDNESS_WEIGHT : i < firstDelta ? 1 : DELTA_WEIGHT));
        }
        return frames;
    }

    @Override
    public PairEvidence odds(double[][] first, double[][] second) {
        return DistanceOdds.scaledTo(first, second);
    }
}
