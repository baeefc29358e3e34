package markovj.sorting.exact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Vectors;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Update;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;
import markovj.sorting.rings.RingSpace;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** Exact EM for the templates and their onset probabilities, with posteriors over every joint state. */
public final class BaumWelch {
    static final ExpectationMaximization EM = new ExpectationMaximization(10, 1);

    /** A template that no spike bears on keeps its shape, with the weight of this much of a spike. */
    private static final double INERTIA = 1e-6;

    private final Window window;
    private final RingSpace space;
    private final List<float[][]> data;

    private BaumWelch(Window window, RingSpace space, List<float[][]> data) {
        this.window = window;
        this.space = space;
        this.data = data;
    }

    /** Improves templates on whitened stretches, each indexed {@code [channel][sample]}. */
    public static Fit<List<Template>> fit(
            List<Template> start, Window window, int mostActive, List<float[][]> data, Progress progress) {
        BaumWelch learning = new BaumWelch(window, RingModel.space(window, start.size(), mostActive), data);
        return EM.run(start, templates -> learning.step(templates, progress), progress);
    }

    private Update<List<Template>> step(List<Template> templates, Progress progress) {
        Progress.Stage stage = progress.begin("Baum-Welch", data.size());
        RingModel model = new RingModel(space, window, templates);
        List<Visits> parts = Parallel.map(data.size(), i -> {
            Visits visits = new Visits(data.get(i));
            visits.logLikelihood = ForwardBackward.smooth(model.chain, model.evidence(data.get(i)), visits);
            stage.advance(1);
            return visits;
        });
        return new Update<>(
                parts.stream().mapToDouble(part -> part.logLikelihood).sum(), maximize(templates, parts));
    }

    /** Solves E[X'X] W = E[X]'y, where X says which state each ring is in: overlaps couple the templates. */
    private List<Template> maximize(List<Template> templates, List<Visits> parts) {
        int length = window.length();
        RealMatrix gram = new Array2DRowRealMatrix(templates.size() * length, templates.size() * length);
        RealMatrix moments = new Array2DRowRealMatrix(gram.getRowDimension(), window.channels());
        for (int row = 0; row < gram.getRowDimension(); row++) {
            gram.setEntry(row, row, INERTIA);
            for (int channel = 0; channel < window.channels(); channel++) {
                moments.setEntry(
                        row, channel, INERTIA * templates.get(row / length).shape()[channel * length + row % length]);
            }
        }
        double[] resting = new double[templates.size()];
        for (int state = 0; state < space.states(); state++) {
            int[] rows = rowsOf(state);
            for (Visits part : parts) {
                part.addTo(gram, moments, state, rows);
                for (int ring = 0; ring < resting.length; ring++) {
                    resting[ring] += space.ringState(state, ring) == 0 ? part.counts[state] : 0;
                }
            }
        }
        RealMatrix shapes = new CholeskyDecomposition(gram, 1e-9, 0).getSolver().solve(moments);
        return IntStream.range(0, templates.size())
                .mapToObj(ring -> {
                    float[] shape = new float[window.size()];
                    for (int i = 0; i < shape.length; i++) {
                        shape[i] = (float) shapes.getEntry(ring * length + i % length, i / length);
                    }
                    double onsets = gram.getEntry(ring * length, ring * length);
                    return templates.get(ring).withShape(shape).withOnsetProbability(onsets / resting[ring]);
                })
                .toList();
    }

    private int[] rowsOf(int state) {
        return IntStream.range(0, space.rings())
                .filter(ring -> space.ringState(state, ring) > 0)
                .map(ring -> ring * window.length() + space.ringState(state, ring) - 1)
                .toArray();
    }

    /** The expected visits to each joint state, and the sum of the samples during them. */
    private final class Visits implements PosteriorVisitor {
        private final float[][] samples;
        private final double[] counts = new double[space.states()];
        private final double[][] sums = new double[window.channels()][space.states()];
        private double logLikelihood;

        Visits(float[][] samples) {
            this.samples = samples;
        }

        @Override
        public void state(int step, double[] posterior) {
            Vectors.add(counts, posterior);
            for (int channel = 0; channel < sums.length; channel++) {
                Vectors.addScaled(sums[channel], samples[channel][step], posterior);
            }
        }

        void addTo(RealMatrix gram, RealMatrix moments, int state, int[] rows) {
            for (int row : rows) {
                Arrays.stream(rows).forEach(other -> gram.addToEntry(row, other, counts[state]));
                for (int channel = 0; channel < sums.length; channel++) {
                    moments.addToEntry(row, channel, sums[channel][state]);
                }
            }
        }
    }
}
