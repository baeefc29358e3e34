package markovj.motion.scan;

/** The mean and variance of runs of pixels, passing over those that are not numbers. */
final class LineStatistics {
    private LineStatistics() {}

    /** NaN if no pixel is a number. */
    static double mean(float[] line, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int x = from; x < to; x++) {
            if (Float.isFinite(line[x])) {
                sum += line[x];
                count++;
            }
        }
        return sum / count;
    }

    /** NaN if no pixel is a number. */
    static double variance(float[] line) {
        double mean = mean(line, 0, line.length);
        double sum = 0;
        int count = 0;
        for (float value : line) {
            if (Float.isFinite(value)) {
                sum += (value - mean) * (value - mean);
                count++;
            }
        }
        return sum / count;
    }
}
