package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.data.Table;
import markovj.sorting.Rings;
import markovj.sorting.Sampling;
import markovj.sorting.SpikePosterior;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/** The options and outputs of every command that samples the factorial ring model. */
public abstract class RingSamplerCommand extends AnalysisCommand {
    @Parameter(
            label = "Units",
            required = false,
            min = "1",
            max = "12",
            description = "How many; unset, the data decide")
    private @Nullable Integer units;

    @Parameter(
            label = "Ring states",
            required = false,
            description = "A spike's samples plus one, such as 30, or 30,24 for each unit; unset, from the data")
    private @Nullable String ringStates;

    @Parameter(label = "Whiten noise", description = "The model assumes white noise, which real noise is not")
    private boolean whiten = true;

    @Parameter(
            label = "Iterations",
            required = false,
            min = "1",
            max = "1000000",
            description = "Of each chain, with the burn-in; unset, they suit the recording's length")
    private @Nullable Integer iterations;

    @Parameter(
            label = "Burn-in",
            min = "0",
            max = "1000000",
            required = false,
            description = "The first iterations, which are left out; unset, a quarter")
    private @Nullable Integer burnIn;

    @Parameter(label = "Chains", min = "1", max = "16", description = "Runs in parallel, whose agreement is checked")
    private int chains = 4;

    @Parameter(label = "Threshold", min = "0", max = "0.999", description = "A spike is listed above this probability")
    private double threshold = 0.5;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Spike probabilities",
            description = "Of an isolated, an overlapping and a simultaneous spike, at each sample that has any")
    private Table probabilities;

    @Keep
    @Named("units")
    @Parameter(type = ItemIO.OUTPUT, label = "Units", description = "Each unit's ring, amplitude and number of spikes")
    private Table unitTable;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Templates", description = "The most probable ones, with 95% bands")
    private Table templates;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Chain", description = "A row for each sweep, with the burn-in")
    private Table chain;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Diagnostics",
            description = "Each quantity's mean, 95% interval, split R-hat and effective sample size")
    private Table diagnostics;

    RingSamplerCommand() {}

    final Rings rings() {
        return Rings.of(units == null ? 0 : units, Unset.orEmpty(ringStates), whiten);
    }

    final Sampling sampling() {
        return new Sampling(iterations == null ? 0 : iterations, burnIn == null ? -1 : burnIn, chains, seed());
    }

    final double threshold() {
        return threshold;
    }

    /** Sets the shared outputs and summary. */
    final void show(SpikePosterior posterior) {
        probabilities = posterior.probabilities();
        unitTable = posterior.unitTable();
        templates = posterior.templates();
        chain = posterior.chain();
        diagnostics = posterior.diagnostics();
        summarize("units", posterior.units());
        summarize("spikes", posterior.spikes().rows());
        summarize("sampler", posterior.joint() ? "joint" : "one-at-a-time");
        summarize("iterations", posterior.sampling().iterations());
        summarize("burn_in", posterior.sampling().burnIn());
        summarize("largest_r_hat", posterior.largestRHat());
        summarize("smallest_effective_size", posterior.smallestEffectiveSize());
        summarize("converged", posterior.converged());
    }
}
