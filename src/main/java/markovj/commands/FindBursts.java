package markovj.commands;

import com.google.errorprone.annotations.Keep;
import java.util.stream.IntStream;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.dsp.Notes;
import markovj.sorting.BurstFinder;
import markovj.sorting.Bursts;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Finds regions of bursting and the spikes in them. */
@Plugin(
        type = Command.class,
        name = "find-bursts",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Spike Sorting>Find Bursts...",
        description = "Divides a recording into regions with their own noise and firing, and sorts their spikes.")
public final class FindBursts extends RingSamplerCommand {
    @Parameter(label = "Recording", description = "A few seconds of an electrode's voltage")
    private Signal recording;

    @Parameter(
            label = "Regions",
            required = false,
            min = "1",
            max = "50",
            description = "How many; unset, DIC2 and DIC3 decide")
    private @Nullable Integer regions;

    @Parameter(label = "Most regions", min = "1", max = "50", description = "The most that are tried when choosing")
    private int maxRegions = 12;

    @Parameter(
            label = "Variance factor",
            min = "0.01",
            max = "100",
            required = false,
            description = "C, by which the noise's variance is divided during spikes; unset, it is sampled")
    private @Nullable Double varianceFactor;

    @Keep
    @Named("regions")
    @Parameter(type = ItemIO.OUTPUT, label = "Regions", description = "A row for each: its times, noise and rate")
    private Table regionTable;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Spikes", description = "Each one's time, unit, probability and region")
    private Table spikes;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Firing", description = "Each unit's rate and probabilities by region")
    private Table firing;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Comparison", description = "DIC2 and DIC3 of each number of regions")
    private Table comparison;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Predictive check",
            description = "Each unit's ISI-distance to drawn and to simulated trains")
    private Table predictiveCheck;

    @Override
    public void run() {
        Bursts bursts = new BurstFinder(
                        rings(),
                        regions == null ? 0 : regions,
                        maxRegions,
                        Unset.optional(varianceFactor),
                        sampling(),
                        threshold())
                .find(Notes.removedFrom(recording, progress()), progress());
        regionTable = bursts.regions();
        spikes = bursts.spikes();
        firing = bursts.firing();
        comparison = bursts.comparison();
        predictiveCheck = bursts.predictiveCheck();
        summarize("regions", bursts.regionCount());
        summarize(
                "bursts",
                IntStream.range(0, bursts.regionCount()).filter(bursts::isBurst).count());
        summarize("variance_factor", bursts.varianceFactor());
        show(bursts);
        report(bursts.toFigure());
    }
}
