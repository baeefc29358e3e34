package markovj.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.alignment.MixtureEmissions.Frames;
import markovj.alignment.sound.Sonogram;
import markovj.data.Figure;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Song;
import markovj.data.SongPairs;
import markovj.data.Songs;
import markovj.dsp.Spectrogram;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.emission.GaussianMixture;
import markovj.hmm.pair.PairChain;
import markovj.hmm.pair.PairHmm;
import markovj.hmm.pair.PairTraining;

/**
 * Trains the many-state model on pairs of songs that correspond from start to end. It starts from their linear
 * alignments, so it needs no measure of distance between the songs.
 *
 * @param gapStates the number of delete states, and of insert states
 * @param gaussians in each state's mixture
 */
public record SongTraining(
        Framing framing,
        int matchStates,
        int gapStates,
        int gaussians,
        PairTraining.Method method,
        int maxIterations,
        long seed) {
    /** 20 match and 10 + 10 gap states of two Gaussians each. */
    public static final SongTraining DEFAULT =
            new SongTraining(Framing.DEFAULT, 20, 10, 2, PairTraining.Method.VITERBI, 50, 1);

    /** Keeps every move possible, since a new pair may have a gap where no training pair did. */
    private static final double PSEUDOCOUNT = 0.1;

    private static final double TOLERANCE_NATS_PER_FRAME = 1e-3;

    /** The first guess at the probability of each kind of gap. */
    private static final double GAP_SHARE = 0.05;

    /** A trained model, and how its training ended. The log-likelihood includes the prior of the transitions. */
    public record Trained(
            SavedModel model, double logLikelihood, int iterations, ExpectationMaximization.Outcome outcome) {
        /** How the model aligns a pair. */
        public Figure toFigure(SongPairs.Pair pair, Progress progress) {
            Figure aligned = SongAligner.trained(model, AlignmentMode.GLOBAL)
                    .align(Songs.of(pair.first()), Songs.of(pair.second()), progress)
                    .toFigure();
            Figure figure = Figure.titled("Train Song Model: how the model aligns a pair");
            for (List<Figure.Panel> row : aligned.rows()) {
                figure = figure.withRow(row.toArray(Figure.Panel[]::new));
            }
            return figure;
        }
    }

    public SongTraining {
        InputException.require(
                matchStates > 0 && gapStates > 0 && gaussians > 0 && maxIterations >= 0,
                "A song model needs a match state, a gap state and a Gaussian.");
    }

    public Trained train(SongPairs pairs, Progress progress) {
        List<Song> songs = pairs.all().stream()
                .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                .toList();
        Spectrogram grid = framing.gridFor(songs);
        List<Sonogram> sonograms = SongAligner.analyse(songs, grid, progress);
        List<Frames> features = IntStream.range(0, pairs.all().size())
                .mapToObj(pair -> new Frames(
                        SongModel.cepstra(sonograms.get(2 * pair)), SongModel.cepstra(sonograms.get(2 * pair + 1))))
                .toList();
        double tolerance = TOLERANCE_NATS_PER_FRAME
                * sonograms.stream().mapToInt(Sonogram::frames).sum();
        ExpectationMaximization loop = new ExpectationMaximization(maxIterations, tolerance);
        Fit<PairHmm<MixtureEmissions>> fit = new PairTraining(PairTraining.Method.VITERBI, PSEUDOCOUNT, loop)
                .fit(new PairHmm<>(firstChain(), firstEmissions(features)), features, progress);
        if (method == PairTraining.Method.BAUM_WELCH) {
            // From a vague start the many paths through gaps outweigh the matches, and the songs are modelled apart.
            fit = new PairTraining(method, PSEUDOCOUNT, loop).fit(fit.model(), features, progress);
        }
        int imageHeight = sonograms.get(0).isImage() ? sonograms.get(0).bands() : 0;
        SongModel model = new SongModel(
                grid, imageHeight, fit.model().chain(), fit.model().emissions());
        return new Trained(model.save(), fit.logLikelihood(), fit.iterations(), fit.outcome());
    }

    private PairChain firstChain() {
        int states = matchStates + 2 * gapStates;
        double[][] rows = Mixtures.table(
                states,
                states,
                (from, to) -> to < matchStates ? (1 - 2 * GAP_SHARE) / matchStates : GAP_SHARE / gapStates);
        return new PairChain(matchStates, gapStates, gapStates, rows[0], rows);
    }

    private MixtureEmissions firstEmissions(List<Frames> pairs) {
        List<double[]> joined = new ArrayList<>();
        for (Frames pair : pairs) {
            for (int frame = 0; frame < pair.first.length; frame++) {
                joined.add(pair.joined(frame, (int) ((frame + 0.5) * pair.second.length / pair.first.length)));
            }
        }
        return new MixtureEmissions(
                Mixtures.clustered(joined, matchStates, gaussians, seed),
                gaps(pairs, pair -> pair.first),
                gaps(pairs, pair -> pair.second));
    }

    private GaussianMixture gaps(List<Frames> pairs, Function<Frames, double[][]> song) {
        List<double[]> frames = pairs.stream().map(song).flatMap(Arrays::stream).toList();
        return Mixtures.clustered(frames, gapStates, gaussians, seed);
    }
}
