package markovj.dsp;

import java.util.Arrays;

/** The smooth shape of log spectra, and how it changes. Tables are indexed {@code [frame][coefficient]}. */
public final class Cepstra {
    private Cepstra() {}

    /**
     * The first coefficients of each frame's orthonormal cosine transform, at most one for each band. With all of them,
     * distances between frames are unchanged.
     */
    public static double[][] of(float[][] levels, int coefficients) {
        int bands = levels[0].length;
        double[][] basis = new double[bands][Math.min(bands, coefficients)];
        for (int band = 0; band < bands; band++) {
            double phase = Math.PI * (band + 0.5) / bands;
            Arrays.setAll(basis[band], order -> Math.sqrt((order == 0 ? 1.0 : 2.0) / bands) * Math.cos(order * phase));
        }
        double[][] cepstra = new double[levels.length][basis[0].length];
        for (int frame = 0; frame < levels.length; frame++) {
            for (int band = 0; band < bands; band++) {
                Vectors.addScaled(cepstra[frame], levels[frame][band], basis[band]);
            }
        }
        return cepstra;
    }

    /**
     * Each frame followed by the slopes of its first few values, in units a frame, by regression over so many frames on
     * each side. The end frames stand in for those beyond them.
     */
    public static double[][] withDeltas(double[][] frames, int deltas, int reach) {
        int width = frames[0].length;
        double squares = reach * (reach + 1) * (2 * reach + 1) / 3.0;
        double[][] longer = new double[frames.length][];
        for (int frame = 0; frame < frames.length; frame++) {
            longer[frame] = Arrays.copyOf(frames[frame], width + Math.min(width, deltas));
            for (int offset = -reach; offset <= reach; offset++) {
                double[] other = frames[Scalars.clamp(frame + offset, 0, frames.length - 1)];
                for (int i = width; i < longer[frame].length; i++) {
                    longer[frame][i] += offset * other[i - width] / squares;
                }
            }
        }
        return longer;
    }
}
