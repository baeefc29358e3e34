package markovj.motion.warp;

import java.util.Arrays;
import java.util.List;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Parallel;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.dsp.Rows;
import markovj.motion.scan.Spread;

/** The mean over time of each channel and plane, passing over pixels that are not numbers. */
public final class MeanImage {
    /** Enough frames for a clean picture; more would only cost time. */
    private static final int MOST_FRAMES = 200;
    /** Sums that are taken side by side. Their number is fixed, so that the result does not depend on the threads. */
    private static final int PARTS = 4;

    private MeanImage() {}

    /** The mean of up to 200 of the given frames, spread evenly among them, as a 32-bit movie of one frame. */
    public static Movie of(Movie movie, int[] candidates, Progress progress) {
        MovieShape shape = movie.shape();
        int[] frames = Arrays.stream(Spread.indices(candidates.length, MOST_FRAMES))
                .map(i -> candidates[i])
                .sorted()
                .toArray();
        MovieShape single = new MovieShape(shape.width(), shape.height(), shape.channels(), shape.planes(), 1);
        Progress.Stage stage = progress.begin("Averaging", (long) single.pages() * frames.length);
        List<float[]> means = Parallel.map(single.pages(), page -> {
            List<Sum> parts = Parallel.map(PARTS, part -> {
                Sum sum = new Sum(shape.pagePixels());
                float[] pixels = new float[shape.pagePixels()];
                for (int i = part; i < frames.length; i += PARTS) {
                    movie.read(frames[i] * single.pages() + page, pixels);
                    sum.add(pixels);
                    stage.advance(1);
                }
                return sum;
            });
            return Sum.mean(parts);
        });
        return Movie.of(single, PixelType.FLOAT32, means).withCalibration(movie.calibration());
    }

    /** A running sum and count for each pixel. */
    private static final class Sum {
        private final float[] totals;
        private final float[] counts;

        Sum(int pixels) {
            totals = new float[pixels];
            counts = new float[pixels];
        }

        void add(float[] pixels) {
            for (int i = 0; i < pixels.length; i++) {
                if (Float.isFinite(pixels[i])) {
                    totals[i] += pixels[i];
                    counts[i]++;
                }
            }
        }

        /** NaN where no part has a number. */
        static float[] mean(List<Sum> parts) {
            Sum all = new Sum(parts.get(0).totals.length);
            for (Sum part : parts) {
                Rows.addScaled(all.totals, 1, part.totals);
                Rows.addScaled(all.counts, 1, part.counts);
            }
            for (int i = 0; i < all.totals.length; i++) {
                all.totals[i] /= all.counts[i];
            }
            return all.totals;
        }
    }
}
