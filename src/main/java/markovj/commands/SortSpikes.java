package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.SortedSpikes;
import markovj.data.Table;
import markovj.dsp.Notes;
import markovj.sorting.SortedSpike;
import markovj.sorting.Sorting;
import markovj.sorting.SortingOptions;
import markovj.sorting.SortingOptions.Decoding;
import markovj.sorting.SortingOptions.Learning;
import markovj.sorting.SpikeSorter;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Sorts an extracellular recording into units, which it learns or takes from a saved model. */
@Plugin(
        type = Command.class,
        name = "sort-spikes",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Spike Sorting>Sort Spikes...",
        description = "Finds the neurons on an electrode or a tetrode, and their spikes, overlaps included.")
public final class SortSpikes extends AnalysisCommand {

    @Parameter(label = "Recording", description = "The channels of one electrode, wideband or filtered, in any unit")
    private Signal recording;

    @Parameter(label = "Saved model", required = false, description = "Units to look for, instead of learning them")
    private @Nullable SavedModel model;

    @Parameter(
            label = "Units",
            required = false,
            min = "1",
            max = "30",
            description = "How many; unset, the data decide")
    private @Nullable Integer units;

    @Parameter(
            label = "Refractory period (s)",
            min = "0.0001",
            max = "0.004",
            description = "The least time between two spikes of a unit")
    private double refractory = SortingOptions.DEFAULTS.refractorySeconds();

    @Parameter(
            label = "Most overlapping",
            min = "1",
            max = "6",
            description = "The spikes that can be under way at once")
    private int maxOverlapping = SortingOptions.DEFAULTS.mostOverlapping();

    @Parameter(label = "Follow drift", description = "Lets templates change, and units appear, along the recording")
    private boolean followDrift = SortingOptions.DEFAULTS.followDrift();

    @Parameter(label = "Method", description = "variational and exact refine the templates by EM, and are slower")
    private Learning method = SortingOptions.DEFAULTS.learning();

    @Parameter(label = "Decoding", description = "exact visits every joint state, and suits only small models")
    private Decoding decoding = SortingOptions.DEFAULTS.decoding();

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Spikes",
            description = "Each spike's time, unit, amplitude and confidence")
    private Table spikes;

    @Keep
    @Named("units")
    @Parameter(type = ItemIO.OUTPUT, label = "Units", description = "Each unit's rate, SNR and measures of quality")
    private Table quality;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Templates", description = "Each unit's mean waveform")
    private Table templates;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Artefacts", description = "The stretches that were left out")
    private Table artefacts;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Phy folder", description = "The sorting, for Phy and SpikeInterface")
    private SortedSpikes phy;

    @Keep
    @Named("model")
    @Parameter(type = ItemIO.OUTPUT, label = "Model", description = "The units, to look for in other recordings")
    private SavedModel fitted;

    @Override
    public void run() {
        SpikeSorter sorter = new SpikeSorter(new SortingOptions(
                units == null ? 0 : units, refractory, maxOverlapping, followDrift, method, decoding, seed()));
        Signal voltage = Notes.removedFrom(recording, progress());
        Sorting sorting = model == null ? sorter.sort(voltage, progress()) : sorter.apply(model, voltage, progress());

        spikes = sorting.spikeTable();
        quality = sorting.unitTable();
        templates = sorting.templateTable();
        artefacts = sorting.artefactTable();
        phy = sorting.forPhy();
        fitted = sorting.model();
        summarize("units", sorting.units().size());
        summarize("spikes", sorting.spikes().size());
        summarize(
                "overlapping_spikes",
                sorting.spikes().stream().filter(SortedSpike::overlapping).count());
        summarize("artefacts", artefacts.rows());
        summarize("hum_hz", sorting.humHertz().orElse(Double.NaN));
        summarize("violation_window_s", sorting.violationSeconds());
        sorting.converged().ifPresent(converged -> summarize("converged", converged));
        report(sorting.toFigure());
    }
}
