package markovj.alignment.syllables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.dsp.Quantiles;
import markovj.dsp.Scalars;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.hmm.Viterbi;
import markovj.hmm.emission.FullGaussian;
import markovj.hmm.emission.Observations;

/** The renditions of one type of syllable, each a list of frames, and how those are shared among its phases. */
final class Phases {
    /** A type has a phase for about this many frames of its usual length, which sets its least length too. */
    private static final double FRAMES_PER_PHASE = 3;

    /** Two keep a repeated syllable apart from a long one; more than the upper limit only cost time. */
    static final int LEAST_PHASES = 2;

    private static final int MOST_PHASES = 10;

    private final List<List<double[]>> renditions;
    private final List<List<double[]>> frames;

    private Phases(List<List<double[]>> renditions, int count, Function<List<double[]>, int[]> pathOf) {
        this.renditions = renditions;
        frames = Stream.<List<double[]>>generate(ArrayList::new).limit(count).toList();
        for (List<double[]> rendition : renditions) {
            int[] path = pathOf.apply(rendition);
            for (int frame = 0; frame < path.length; frame++) {
                frames.get(path[frame]).add(rendition.get(frame));
            }
        }
    }

    /** Cuts each rendition into equal parts. */
    static Phases even(List<List<double[]>> renditions) {
        double usual =
                Quantiles.median(renditions.stream().mapToDouble(List::size).toArray());
        int count = (int) Scalars.clamp(usual / FRAMES_PER_PHASE, LEAST_PHASES, MOST_PHASES);
        return new Phases(renditions, count, rendition -> evenPath(rendition.size(), count));
    }

    /** Takes each rendition through every phase in turn by its best path, unless it is too short for that. */
    Phases realigned(FullGaussian sounds) {
        Chain chain = leftToRight(count());
        return new Phases(
                renditions,
                count(),
                rendition -> rendition.size() < count()
                        ? evenPath(rendition.size(), count())
                        : bestPath(rendition, chain, sounds));
    }

    int count() {
        return frames.size();
    }

    /** The frames of each phase. */
    List<List<double[]>> frames() {
        return frames;
    }

    /** For each phase, the probability a frame of going on. One more frame and half a visit keep it inside 0 and 1. */
    List<Double> leaving() {
        return frames.stream()
                .map(own -> (Math.min(renditions.size(), own.size()) + 0.5) / (own.size() + 1))
                .toList();
    }

    private static int[] evenPath(int frames, int phases) {
        return IntStream.range(0, frames).map(frame -> frame * phases / frames).toArray();
    }

    private static int[] bestPath(List<double[]> rendition, Chain chain, FullGaussian sounds) {
        Observations observed = Observations.ofRows(rendition.toArray(double[][]::new));
        double[][] densities = new double[rendition.size()][chain.states()];
        IntStream.range(0, densities.length).forEach(step -> sounds.logLikelihoods(observed, step, densities[step]));
        Arrays.fill(densities[densities.length - 1], 0, chain.states() - 1, Double.NEGATIVE_INFINITY);
        return Viterbi.decode(chain, Evidence.of(densities)).states();
    }

    private static Chain leftToRight(int count) {
        double[] leaving = new double[count - 1];
        Arrays.fill(leaving, 0.5);
        return Chain.leftToRight(leaving);
    }
}
