package markovj.alignment;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import markovj.alignment.scoring.Pauses;
import markovj.alignment.scoring.Reuse;
import markovj.alignment.scoring.Scoring;
import markovj.alignment.scoring.SongModel;
import markovj.alignment.scoring.ThreeState;
import markovj.alignment.sound.Sonogram;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Song;
import markovj.data.Songs;
import markovj.dsp.Spectrogram;
import markovj.hmm.pair.PairChain;
import markovj.hmm.pair.PairEvidence;
import markovj.hmm.pair.PairLattice;
import markovj.hmm.pair.PairLattice.MatchPosteriors;
import markovj.hmm.pair.PairPath;

/** Aligns songs, such as a tutor's and its pupil's, and measures how alike they are. */
public final class SongAligner {
    /**
     * What a stretch must gain, beyond the price of its place, to count in local mode. Neighbouring frames repeat much
     * the same evidence, so chance alone gains a little.
     */
    private static final double ENTRY_NATS = 1;

    /**
     * Sums over alignments take about this many pairs of frames, those nearest to the best path: all of them for songs
     * of up to 14 s.
     */
    private static final int SUMMED_PAIRS = 8_000_000;

    /** However long the songs, the sums reach this many frames to each side. */
    private static final int LEAST_MARGIN = 200;

    private final Scoring scoring;
    private final Function<List<Song>, Spectrogram> grid;
    private final AlignmentMode mode;

    private SongAligner(Scoring scoring, Function<List<Song>, Spectrogram> grid, AlignmentMode mode) {
        this.scoring = scoring;
        this.grid = grid;
        this.mode = mode;
    }

    /** The three-state model, whose scale comes from each pair of songs. */
    public static SongAligner threeState(Framing framing, AlignmentMode mode) {
        return new SongAligner(new ThreeState(), framing::gridFor, mode);
    }

    /** A model from {@link SongTraining}, which brings its own framing. */
    public static SongAligner trained(SavedModel saved, AlignmentMode mode) {
        SongModel model = SongModel.read(saved);
        return new SongAligner(model, songs -> model.grid(), mode);
    }

    /** Aligns each of the second songs with each of the first. */
    public SongComparison align(Songs first, Songs second, Progress progress) {
        List<Song> songs =
                Stream.concat(first.all().stream(), second.all().stream()).toList();
        List<Sonogram> sonograms = Sonogram.ofAlike(songs, grid.apply(songs), progress);
        List<double[][]> features = Parallel.map(songs.size(), song -> scoring.features(sonograms.get(song)));
        int firsts = first.all().size();
        int seconds = second.all().size();
        int pairs = Math.multiplyExact(firsts, seconds);
        Progress.Stage stage = progress.begin("Aligning songs", pairs);
        Progress within = pairs == 1 ? progress : (task, done) -> stage.advance(0);
        return new SongComparison(firsts, Parallel.map(pairs, pair -> {
            int one = pair / seconds;
            int other = firsts + pair % seconds;
            PairEvidence odds = scoring.odds(features.get(one), features.get(other));
            SongAlignment alignment = align(sonograms.get(one), sonograms.get(other), odds, within);
            stage.advance(1);
            return alignment;
        }));
    }

    private SongAlignment align(Sonogram first, Sonogram second, PairEvidence frameOdds, Progress progress) {
        Pauses pauses = new Pauses(second);
        PairEvidence odds = pauses.addTo(frameOdds);
        boolean local = mode == AlignmentMode.LOCAL;
        PairChain chain = local ? scoring.chain().local(Math.exp(-ENTRY_NATS) / first.frames()) : scoring.chain();
        PairPath best = new PairLattice(chain, odds).withProgress(progress).viterbi();
        boolean whole = (long) first.frames() * second.frames() <= SUMMED_PAIRS;
        int margin = whole ? first.frames() : Math.max(LEAST_MARGIN, SUMMED_PAIRS / 2 / second.frames());
        Function<PairEvidence, PairLattice> nearby = evidence ->
                new PairLattice(chain, evidence).withProgress(progress).near(best, margin);
        PairPath path = local ? Reuse.discourage(best, odds, nearby) : best;
        MatchPosteriors posteriors = nearby.apply(odds).matchPosteriors(path);
        double chance = nearby.apply(pauses.byChance(odds)).logLikelihood();
        double frames = local ? second.frames() : (first.frames() + second.frames()) / 2.0;
        return new SongAlignment(
                first,
                second,
                path.matches(),
                posteriors.probabilities(),
                (posteriors.logLikelihood() - chance) / frames);
    }
}
