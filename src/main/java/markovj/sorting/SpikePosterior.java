package markovj.sorting;

import markovj.data.Table;
import markovj.sorting.bayes.Chains;
import markovj.sorting.bayes.Neurons;

/** What a Gibbs sampler of the ring model says of the spikes, and of itself. Intervals hold 95% of the posterior. */
public abstract sealed class SpikePosterior permits BayesianSorting, Bursts {
    final Chains chains;
    final Neurons neurons;

    SpikePosterior(Chains chains, Neurons neurons) {
        this.chains = chains;
        this.neurons = neurons;
    }

    public final int units() {
        return neurons.count();
    }

    /** The times at which a unit's reported spikes peak. */
    public final double[] spikeSeconds(int unit) {
        return neurons.seconds(unit);
    }

    /** The spikes above the threshold, with their probabilities summed over 0.4 ms. */
    public Table spikes() {
        return neurons.spikeTable();
    }

    /** The probability of an isolated, a partly overlapping and a simultaneous spike at each sample that has any. */
    public final Table probabilities() {
        return neurons.probabilityTable();
    }

    /** The most probable templates and their credible bands, in the signal's unit. */
    public final Table templates() {
        return neurons.templateTable();
    }

    /** Each unit's ring, amplitude, and number of spikes. */
    public final Table unitTable() {
        return neurons.unitTable();
    }

    /** A row for each sweep of each chain, with the burn-in. */
    public final Table chain() {
        return chains.toTable();
    }

    /** Each quantity's posterior mean, interval, split R-hat and effective sample size. */
    public final Table diagnostics() {
        return chains.diagnostics();
    }

    /** The lengths that were used. */
    public final Sampling sampling() {
        return chains.sampling();
    }

    /** Whether all neurons' spikes were drawn at once. */
    public final boolean joint() {
        return chains.plan().joint();
    }

    public final double largestRHat() {
        return chains.worst().rHat();
    }

    public final double smallestEffectiveSize() {
        return chains.worst().effectiveSize();
    }

    /** Whether the chains agree on every quantity. */
    public final boolean converged() {
        return !chains.worst().disagrees();
    }
}
