package markovj.states;

import markovj.data.Figure;
import markovj.data.SavedModel;
import markovj.data.Table;
import markovj.states.glm.Analysis;

/** A GLM-HMM of one unit, and what it says of a recording. Bits are gains over a constant rate. */
public final class GlmFit {
    private final String unit;
    private final Analysis analysis;

    GlmFit(String unit, Analysis analysis) {
        this.unit = unit;
        this.analysis = analysis;
    }

    /** The user's name for the unit. */
    public String unit() {
        return unit;
    }

    public long spikes() {
        return analysis.design().spikes();
    }

    public int states() {
        return analysis.filters().weights().states();
    }

    public boolean continuous() {
        return analysis.filters().weights().basis().continuous();
    }

    public double binSeconds() {
        return analysis.filters().weights().basis().binSeconds();
    }

    /** The bins, or the steps of continuous time. */
    public int steps() {
        return analysis.design().steps();
    }

    /** Of the counts in bins. Less n log(bin) for n spikes, it tends to that of continuous time. */
    public double logLikelihood() {
        return analysis.occupancy().logLikelihood();
    }

    /** On this recording, which flatters a model that was fitted to it. */
    public double bitsPerSpike() {
        return analysis.occupancy().bitsPerSpike();
    }

    /** Over all {@link #folds}, or NaN if there are none. */
    public double heldOutBitsPerSpike() {
        return folds().rows() == 0 ? Double.NaN : analysis.heldOut().bitsPerSpike();
    }

    /** The same for a GLM without hidden states. */
    public double oneStateHeldOutBitsPerSpike() {
        return folds().rows() == 0 ? Double.NaN : analysis.heldOut().oneStateBitsPerSpike();
    }

    public int iterations() {
        return analysis.iterations();
    }

    public boolean converged() {
        return analysis.converged();
    }

    /** A row for each step: {@code trial}, {@code time_s}, the most probable {@code state}, and {@code p_0} onwards. */
    public Table path() {
        return analysis.occupancy().path();
    }

    /** A row for each state: {@code occupancy}, {@code rate_hz}, {@code exits} and {@code mean_dwell_s}. */
    public Table parameters() {
        return analysis.occupancy().parameters();
    }

    /**
     * A row for each weight on firing: {@code state}, {@code term} (constant, stimulus or history), {@code input},
     * {@code time_s} (the lag or the time constant), {@code weight} and, after a fit, {@code standard_error}.
     */
    public Table firingFilters() {
        return analysis.filters().firing();
    }

    /** As {@link #firingFilters}, for the rate of switching {@code from} one state {@code to} another. */
    public Table transitionFilters() {
        return analysis.filters().switching();
    }

    /** A row for each {@code input} and {@code lag_s}: {@code observed} and {@code predicted}. */
    public Table spikeTriggeredAverage() {
        return analysis.averages();
    }

    /** A row for each held-out part of the recording. */
    public Table folds() {
        return analysis.heldOut().toTable();
    }

    public SavedModel save() {
        return analysis.filters().weights().save();
    }

    public Figure toFigure() {
        return analysis.toFigure(unit);
    }
}
