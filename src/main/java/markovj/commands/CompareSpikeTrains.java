package markovj.commands;

import com.google.errorprone.annotations.Keep;
import java.util.Arrays;
import java.util.List;
import markovj.alignment.spikes.SpikeComparer;
import markovj.alignment.spikes.SpikeComparer.Subject;
import markovj.alignment.spikes.SpikeComparison;
import markovj.alignment.spikes.SpikeMeasure;
import markovj.alignment.spikes.Synchrony;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.SpikeTrains;
import markovj.data.Table;
import markovj.data.TrialLabels;
import markovj.hmm.ExpectationMaximization.Outcome;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Compares spike trains by their alignments. */
@Plugin(
        type = Command.class,
        name = "compare-spike-trains",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Alignment>Compare Spike Trains...",
        description = "Gives the Victor-Purpura distance and the similarity of every pair of spike trains.")
public final class CompareSpikeTrains extends AnalysisCommand {
    @Parameter(label = "Spikes", description = "The trains to compare")
    private SpikeTrains spikes;

    @Parameter(
            label = "Trials",
            required = false,
            description = "The cost is learnt within each label; unlisted trials are left out")
    private @Nullable TrialLabels trials;

    @Parameter(
            label = "Cost (1/s)",
            min = "0",
            required = false,
            description = "q, for moving a spike by a second, where adding one costs 1; unset, it is learnt")
    private @Nullable Double cost;

    @Parameter(label = "Measure", description = "Matches the times of the spikes, or the intervals between them")
    private SpikeMeasure measure = SpikeMeasure.SPIKE;

    @Parameter(
            label = "Compare",
            description = "Trials, summed over units, or the reverse; auto takes trials if there are several")
    private Subject compare = Subject.AUTO;

    @Parameter(label = "Similarity over all alignments", description = "Takes much longer than the distances alone")
    private boolean similarity = true;

    @Parameter(
            label = "Pair",
            required = false,
            description = "Two trials or units, such as 3,7, whose offset and jitter are fitted; unset, the first two")
    private @Nullable String pair;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Distances",
            description = "A row for each pair: first, second, distance, log_odds and similarity")
    private Table distances;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Distance matrix",
            description = "The distances as an image, with the first train at the top left")
    private Movie matrix;

    @Override
    public void run() {
        List<String> chosen = pair == null
                ? List.of()
                : Arrays.stream(pair.split(",", -1)).map(String::strip).toList();
        InputException.require(
                pair == null || chosen.size() == 2,
                "The pair must be two names with a comma between them, such as 3,7.");
        SpikeComparer comparer = new SpikeComparer(measure, compare, Unset.optional(cost), similarity, seed());
        SpikeComparison comparison =
                trials == null ? comparer.compare(spikes, progress()) : comparer.compare(spikes, trials, progress());
        distances = comparison.toTable();
        matrix = comparison.toImage();
        summarize("compared", comparison.subject() + "s");
        summarize("trains", comparison.names().size());
        summarize("cost_per_s", comparison.costPerSecond());
        comparison.learning().ifPresent(learning -> {
            summarize("matched_share", learning.matchedShare());
            summarize("converged", learning.outcome() == Outcome.CONVERGED);
        });
        List<String> two = chosen.isEmpty() ? comparison.names() : chosen;
        Synchrony synchrony = comparison.synchrony(two.get(0), two.get(1), progress());
        summarize("pair_first", two.get(0));
        summarize("pair_second", two.get(1));
        summarize("offset_s", synchrony.offsetSeconds());
        summarize("jitter_s", synchrony.jitterSeconds());
        summarize("unmatched_share", synchrony.unmatchedShare());
        report(comparison.toFigure(two.get(0), two.get(1)));
    }
}
