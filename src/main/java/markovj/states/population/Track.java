package markovj.states.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import markovj.dsp.Vectors;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.hmm.Viterbi;
import markovj.states.StateOptions;
import markovj.states.spikes.SpikeCounts;
import markovj.states.spikes.Trial;

/** The states of one trial: in bins, and as dwells whose ends are as fine as the model's own steps. */
public final class Track {
    /** A step of no length still counts for this share of its bin, so that no bin is left without a posterior. */
    private static final double LEAST_SHARE = 1e-12;

    private final Trial trial;
    private final double binSeconds;
    private final double[][] posteriors;
    private final int[] path;
    private final List<Dwell> dwells = new ArrayList<>();
    private final double logLikelihood;

    /**
     * One stay in a state.
     *
     * @param complete whether both of its ends are switches, and neither is an end of the trial
     */
    public record Dwell(Trial trial, int state, double startSeconds, double endSeconds, boolean complete) {
        public double seconds() {
            return endSeconds - startSeconds;
        }
    }

    /** Decodes a trial. */
    public Track(StateModel model, Trial trial, double binSeconds, StateOptions.Path decoding) {
        this.trial = trial;
        this.binSeconds = binSeconds;
        posteriors = new double[SpikeCounts.bins(trial, binSeconds)][model.states()];
        Lattice lattice = model.lattice(trial);
        int[] steps = new int[lattice.evidence().steps()];
        double[] lumped = new double[model.states()];
        logLikelihood = ForwardBackward.smooth(lattice.chain(), lattice.evidence(), new PosteriorVisitor() {
            @Override
            public void state(int step, double[] posterior) {
                Arrays.fill(lumped, 0);
                for (int i = 0; i < posterior.length; i++) {
                    lumped[lattice.stateOf().applyAsInt(i)] += posterior[i];
                }
                steps[step] = Vectors.argMax(lumped);
                spread(
                        lumped,
                        lattice.edge().applyAsDouble(step),
                        lattice.edge().applyAsDouble(step + 1));
            }
        });
        Arrays.setAll(posteriors, bin -> Vectors.shares(posteriors[bin]));
        if (decoding == StateOptions.Path.VITERBI) {
            int[] best = Viterbi.decode(lattice.chain(), lattice.evidence()).states();
            Arrays.setAll(steps, step -> lattice.stateOf().applyAsInt(best[step]));
        }
        findDwells(steps, lattice);
        path = decoding == StateOptions.Path.VITERBI
                ? statesAtCentres()
                : Arrays.stream(posteriors).mapToInt(Vectors::argMax).toArray();
    }

    public Trial trial() {
        return trial;
    }

    public int bins() {
        return path.length;
    }

    public int state(int bin) {
        return path[bin];
    }

    /** The probability of a state, averaged over the bin. */
    public double posterior(int bin, int state) {
        return posteriors[bin][state];
    }

    public List<Dwell> dwells() {
        return List.copyOf(dwells);
    }

    public double logLikelihood() {
        return logLikelihood;
    }

    /** Adds a step's posterior to each bin, by the share of the bin that the step covers. */
    private void spread(double[] posterior, double startSeconds, double endSeconds) {
        double from = (startSeconds - trial.startSeconds()) / binSeconds;
        double to = (endSeconds - trial.startSeconds()) / binSeconds;
        int last = Math.min(posteriors.length - 1, (int) to);
        for (int bin = Math.min(last, (int) from); bin <= last; bin++) {
            double share = Math.max(LEAST_SHARE, Math.min(to, bin + 1) - Math.max(from, bin));
            Vectors.addScaled(posteriors[bin], share, posterior);
        }
    }

    private void findDwells(int[] steps, Lattice lattice) {
        double start = trial.startSeconds();
        for (int step = 1; step < steps.length; step++) {
            double edge = lattice.edge().applyAsDouble(step);
            if (steps[step] != steps[step - 1] && edge > start && edge < trial.endSeconds()) {
                addDwell(steps[step - 1], start, edge);
                start = edge;
            }
        }
        int last = steps.length - 1;
        while (last > 0 && lattice.edge().applyAsDouble(last) >= trial.endSeconds()) {
            last--;
        }
        addDwell(steps[last], start, trial.endSeconds());
    }

    /** Joins the dwell to the one before if only a stay of no length came between them. */
    private void addDwell(int state, double start, double end) {
        boolean continues = !dwells.isEmpty() && dwells.get(dwells.size() - 1).state() == state;
        double from = continues ? dwells.remove(dwells.size() - 1).startSeconds() : start;
        dwells.add(new Dwell(trial, state, from, end, !dwells.isEmpty() && end < trial.endSeconds()));
    }

    private int[] statesAtCentres() {
        int[] states = new int[posteriors.length];
        for (int bin = 0, dwell = 0; bin < states.length; bin++) {
            double centre = trial.startSeconds() + (bin + 0.5) * binSeconds;
            while (dwell + 1 < dwells.size() && dwells.get(dwell).endSeconds() <= centre) {
                dwell++;
            }
            states[bin] = dwells.get(dwell).state();
        }
        return states;
    }
}
