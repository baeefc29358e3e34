package markovj.alignment;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.alignment.scoring.LinearStart;
import markovj.alignment.scoring.MixtureEmissions;
import markovj.alignment.scoring.MixtureEmissions.Frames;
import markovj.alignment.scoring.SongModel;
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
        List<Sonogram> sonograms = Sonogram.ofAlike(songs, grid, progress);
        List<Frames> features = IntStream.range(0, pairs.all().size())
                .mapToObj(pair -> SongModel.frames(sonograms.get(2 * pair), sonograms.get(2 * pair + 1)))
                .toList();
        double tolerance = TOLERANCE_NATS_PER_FRAME
                * sonograms.stream().mapToInt(Sonogram::frames).sum();
        ExpectationMaximization loop = new ExpectationMaximization(maxIterations, tolerance);
        Fit<PairHmm<MixtureEmissions>> fit = new PairTraining(PairTraining.Method.VITERBI, PSEUDOCOUNT, loop)
                .fit(new LinearStart(matchStates, gapStates, gaussians, seed).from(features), features, progress);
        if (method == PairTraining.Method.BAUM_WELCH) {
            // From a vague start the many paths through gaps outweigh the matches, and the songs are modelled apart.
            fit = new PairTraining(method, PSEUDOCOUNT, loop).fit(fit.model(), features, progress);
        }
        SongModel model = SongModel.of(grid, sonograms.get(0), fit.model());
        return new Trained(model.save(), fit.logLikelihood(), fit.iterations(), fit.outcome());
    }
}
