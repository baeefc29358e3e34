package markovj.hmm.pair;

/** Both sequences read from their ends, on which the forward recursion is the backward one. */
record Reversed(PairEvidence evidence) implements PairEvidence {
    @Override
    public int firstLength() {
        return evidence.firstLength();
    }

    @Override
    public int secondLength() {
        return evidence.secondLength();
    }

    @Override
    public void matches(int second, int from, int to, double[][] into) {
        int length = firstLength();
        evidence.matches(secondLength() - 1 - second, length - to, length - from, into);
        for (double[] row : into) {
            for (int left = length - to, right = length - 1 - from; left < right; left++, right--) {
                double held = row[left];
                row[left] = row[right];
                row[right] = held;
            }
            System.arraycopy(row, length - to, row, from, to - from);
        }
    }

    @Override
    public double boundary(int passed) {
        return evidence.boundary(secondLength() - passed);
    }

    @Override
    public double deletion(int state, int first) {
        return evidence.deletion(state, firstLength() - 1 - first);
    }

    @Override
    public double insertion(int state, int second) {
        return evidence.insertion(state, secondLength() - 1 - second);
    }
}
