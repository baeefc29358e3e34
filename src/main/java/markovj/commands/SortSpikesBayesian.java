package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.dsp.Notes;
import markovj.sorting.BayesianSorter;
import markovj.sorting.BayesianSorter.Sampler;
import markovj.sorting.BayesianSorting;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Sorts spikes by Gibbs sampling. */
@Plugin(
        type = Command.class,
        name = "sort-spikes-bayesian",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Spike Sorting>Sort Spikes Bayesian...",
        description = "Sorts spikes, and gives the uncertainty of every spike, template and count.")
public final class SortSpikesBayesian extends RingSamplerCommand {
    @Parameter(label = "Recording", description = "The voltage of an electrode, a stereotrode or a tetrode")
    private Signal recording;

    @Parameter(
            label = "Most units",
            required = false,
            min = "1",
            max = "12",
            description = "If the units are not given, DIC compares all numbers up to this; unset, as many as help")
    private @Nullable Integer maxUnits;

    @Parameter(label = "Sampler", description = "Draws all neurons' spikes jointly, or in turn; auto goes by the size")
    private Sampler sampler = Sampler.AUTO;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Spikes", description = "A row for each: time, unit and probability")
    private Table spikes;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Spike counts", description = "The posterior of the number of spikes")
    private Table counts;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Comparison", description = "The DIC of each number of units tried")
    private Table comparison;

    @Override
    public void run() {
        BayesianSorting sorting = new BayesianSorter(
                        rings(), maxUnits == null ? 0 : maxUnits, sampler, sampling(), threshold())
                .sort(Notes.removedFrom(recording, progress()), progress());
        spikes = sorting.spikes();
        counts = sorting.counts();
        comparison = sorting.comparison();
        show(sorting);
        summarize("noise_variance", sorting.noiseVariance());
        summarize("background_ring", sorting.hasBackground());
        summarize("dic", sorting.dic());
        report(sorting.toFigure());
    }
}
