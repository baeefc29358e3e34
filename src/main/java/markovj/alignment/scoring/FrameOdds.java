package markovj.alignment.scoring;

import java.util.Arrays;
import markovj.hmm.pair.PairEvidence;

/** Evidence in which a gap says nothing, so that a match is weighed as log-odds against unrelated frames. */
abstract class FrameOdds implements PairEvidence {
    private final int firstLength;
    private final int secondLength;

    FrameOdds(int firstLength, int secondLength) {
        this.firstLength = firstLength;
        this.secondLength = secondLength;
    }

    /** Songs of the same lengths of which nothing else is known. */
    static FrameOdds even(PairEvidence songs) {
        return new FrameOdds(songs.firstLength(), songs.secondLength()) {
            @Override
            public void matches(int second, int from, int to, double[][] into) {
                Arrays.stream(into).forEach(state -> Arrays.fill(state, from, to, 0));
            }
        };
    }

    @Override
    public final int firstLength() {
        return firstLength;
    }

    @Override
    public final int secondLength() {
        return secondLength;
    }

    @Override
    public final double deletion(int state, int first) {
        return 0;
    }

    @Override
    public final double insertion(int state, int second) {
        return 0;
    }
}
