package markovj.hmm.pair;

import java.util.Arrays;
import java.util.List;
import markovj.data.Progress;

/**
 * All alignments of two sequences under one chain, and the algorithms over them. Time grows with the product of the
 * lengths, but memory only with the first length and the logarithm of the second. Sums over paths drop a state that is
 * some 600 nats below another after the same elements.
 */
public final class PairLattice {
    /** The numbers kept on each level of checkpoints: 32 MB. */
    private static final int KEPT_VALUES = 1 << 22;

    private final PairChain chain;
    private final PairEvidence evidence;
    private final Band band;
    private final Progress progress;
    private final int keptValues;

    public PairLattice(PairChain chain, PairEvidence evidence) {
        this(chain, evidence, new Band(evidence), Progress.SILENT, KEPT_VALUES);
    }

    private PairLattice(PairChain chain, PairEvidence evidence, Band band, Progress progress, int keptValues) {
        this.chain = chain;
        this.evidence = evidence;
        this.band = band;
        this.progress = progress;
        this.keptValues = keptValues;
    }

    /** Only the alignments that stay within so many elements of the first sequence from a path. */
    public PairLattice near(PairPath path, int margin) {
        if (margin < 0) {
            throw new IllegalArgumentException("The margin must not be negative");
        }
        return new PairLattice(chain, evidence, Band.around(evidence, path, margin), progress, keptValues);
    }

    public PairLattice withProgress(Progress newProgress) {
        return new PairLattice(chain, evidence, band, newProgress, keptValues);
    }

    /**
     * The most probable alignment.
     *
     * @throws IllegalArgumentException if no path can produce the sequences
     */
    public PairPath viterbi() {
        BestScores scores = new BestScores(chain, evidence, band);
        Traceback traceback = new Traceback(chain, scores, band);
        Rewind.run(scores, band.rows(), keptRows(), traceback::visit, "Finding the best alignment", progress);
        return traceback.path();
    }

    /** The logarithm of the sum over all alignments, by the forward algorithm; minus infinity if there is none. */
    public double logLikelihood() {
        Progress.Stage stage = progress.begin("Summing over alignments", band.rows());
        ForwardSums forward = new ForwardSums(chain, evidence, band);
        List<ForwardSums.Row> rows = List.of(forward.blank(), forward.blank());
        for (int row = 0; row < band.rows(); row++) {
            forward.advance(row, rows.get(row % 2), rows.get((row + 1) % 2));
            stage.advance(1);
        }
        return forward.logTotal(rows.get(band.rows() % 2));
    }

    /**
     * Gives the visitor every posterior, by the forward and backward algorithms, and returns the log-likelihood.
     *
     * @throws IllegalArgumentException if no path can produce the sequences
     */
    public double smooth(PairVisitor visitor) {
        return smoothed(visitor).logTotal();
    }

    /** The probability, over all alignments and match states, of each of a path's {@link PairPath#matches}. */
    public MatchPosteriors matchPosteriors(PairPath path) {
        List<PairPath.Step> matches = path.matches();
        int[] partners = new int[evidence.secondLength()];
        Arrays.fill(partners, PairPath.NONE);
        matches.forEach(match -> partners[match.second()] = match.first());
        double[] found = new double[partners.length];
        double logLikelihood = smooth((kind, first, second, posteriors) -> {
            if (kind == Edit.MATCH && partners[second] == first) {
                found[second] = Math.min(1, Arrays.stream(posteriors).sum());
            }
        });
        return new MatchPosteriors(
                matches.stream().map(match -> found[match.second()]).toList(), logLikelihood);
    }

    /** A probability for each match of a path, and the log-likelihood that was found on the way. */
    public record MatchPosteriors(List<Double> probabilities, double logLikelihood) {}

    Smoother smoothed(PairVisitor visitor) {
        ForwardSums forward = new ForwardSums(chain, evidence, band);
        Smoother smoother = new Smoother(chain, evidence, band, forward, visitor);
        Rewind.run(forward, band.rows(), keptRows(), smoother::visit, "Weighing all alignments", progress);
        return smoother;
    }

    PairLattice keeping(int values) {
        return new PairLattice(chain, evidence, band, progress, values);
    }

    static IllegalArgumentException impossible() {
        return new IllegalArgumentException("No path can produce these two sequences");
    }

    private int keptRows() {
        return keptValues / band.columns() / (chain.states() + 2);
    }
}
