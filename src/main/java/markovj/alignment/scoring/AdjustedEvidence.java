package markovj.alignment.scoring;

import markovj.hmm.pair.PairEvidence;

/** Passes on other evidence, for a subclass to change a part of it. */
abstract class AdjustedEvidence implements PairEvidence {
    private final PairEvidence original;

    AdjustedEvidence(PairEvidence original) {
        this.original = original;
    }

    @Override
    public int firstLength() {
        return original.firstLength();
    }

    @Override
    public int secondLength() {
        return original.secondLength();
    }

    @Override
    public void matches(int second, int from, int to, double[][] into) {
        original.matches(second, from, to, into);
    }

    @Override
    public double deletion(int state, int first) {
        return original.deletion(state, first);
    }

    @Override
    public double insertion(int state, int second) {
        return original.insertion(state, second);
    }

    @Override
    public double boundary(int passed) {
        return original.boundary(passed);
    }
}
