package markovj.sorting.units;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Rows;
import markovj.dsp.Scalars;
import markovj.sorting.SortedSpike;
import markovj.sorting.SortedUnit;
import markovj.sorting.decoding.Spike;
import markovj.sorting.decoding.Template;
import markovj.sorting.tracking.Block;
import markovj.sorting.tracking.Pass;
import markovj.sorting.units.Shapes.Peak;
import markovj.sorting.units.Shapes.Polarity;

/** Makes units of what their templates caught. */
public final class UnitBuilder {
    private static final double OVERLAP_SECONDS = 0.0015;

    /** The presence ratio counts parts of a minute, or tenths of a recording too short for ten of those. */
    private static final double PART_SECONDS = 60;

    private static final int LEAST_PARTS = 10;

    private final Catch caught;
    private final Pass pass;
    private final Shapes shapes;
    private final List<List<Integer>> units;
    private final List<Polarity> polarities;
    private final double rate;

    /** Each unit lists its templates. */
    public UnitBuilder(Catch caught, List<List<Integer>> units) {
        this.caught = caught;
        pass = caught.pass();
        this.units = units;
        shapes = caught.shapes();
        rate = shapes.voltage().rate();
        polarities = IntStream.range(0, units.size())
                .mapToObj(unit -> shapes.polarity(templates(unit)))
                .toList();
    }

    /** The spikes of all units, in order of time. */
    public List<SortedSpike> spikes() {
        List<SortedSpike> spikes = new ArrayList<>();
        for (int unit = 0; unit < units.size(); unit++) {
            for (int template : units.get(unit)) {
                collect(unit, template, spikes);
            }
        }
        spikes.sort(Comparator.comparingInt(SortedSpike::sweep).thenComparingDouble(SortedSpike::sample));
        for (int i = 0; i < spikes.size(); i++) {
            SortedSpike spike = spikes.get(i);
            if ((i > 0 && within(spikes.get(i - 1), spike, OVERLAP_SECONDS))
                    || (i + 1 < spikes.size() && within(spike, spikes.get(i + 1), OVERLAP_SECONDS))) {
                spikes.set(i, overlapping(spike));
            }
        }
        return spikes;
    }

    /** A unit with its quality, given the spikes of all. */
    public SortedUnit unit(int unit, List<SortedSpike> all, double violationSeconds) {
        List<SortedSpike> spikes =
                all.stream().filter(spike -> spike.unit() == unit).toList();
        float[] mean = meanShape(unit);
        Polarity polarity = polarities.get(unit);
        long violations = IntStream.range(1, spikes.size())
                .filter(i -> within(spikes.get(i - 1), spikes.get(i), violationSeconds))
                .count();
        return new SortedUnit(
                spikes,
                shapes.recorded(mean),
                polarity.channel(),
                shapes.peak(mean, polarity).sample(),
                shapes.signalToNoise(mean, polarity),
                units.get(unit).size(),
                spikes.size()
                        * rate
                        / pass.blocks().stream().mapToDouble(Block::usable).sum(),
                spikes.size() < 2 ? Double.NaN : (double) violations / (spikes.size() - 1),
                presenceRatio(spikes),
                spikes.isEmpty() ? Double.NaN : caught.missedShare(units.get(unit)));
    }

    private void collect(int unit, int template, List<SortedSpike> into) {
        List<Peak> peaks = pass.tracks().courses().get(template).stream()
                .map(each -> shapes.peak(each.shape(), polarities.get(unit)))
                .toList();
        // One time for the whole recording, since a broad peak's top would jump from epoch to epoch.
        double delay = shapes.peak(caught.means().get(template).shape(), polarities.get(unit))
                .sample();
        for (int block = 0; block < pass.blocks().size(); block++) {
            int sweep = pass.blocks().get(block).stretch().sweep();
            double last = shapes.voltage().signal().sweeps().get(sweep).samples() - 1.0;
            for (Spike spike : pass.blocks().get(block).spikes()) {
                double own = spike.template() == template ? caught.ownProbability(block, spike) : 0;
                if (own >= 0.5) {
                    double size = peaks.get(pass.timeline().epochOf(block)).size();
                    into.add(new SortedSpike(
                            sweep,
                            Scalars.clamp(spike.onset() + delay, 0, last),
                            unit,
                            (float) (spike.amplitude() * size),
                            (float) (own * spike.confidence()),
                            false));
                }
            }
        }
    }

    /** The unit's templates, aligned on their peaks and weighted by their rates. */
    private float[] meanShape(int unit) {
        List<Template> templates = templates(unit);
        double total =
                templates.stream().mapToDouble(Template::onsetProbability).sum();
        double centre =
                shapes.peak(templates.get(0).shape(), polarities.get(unit)).sample();
        float[] mean = new float[shapes.window().size()];
        for (Template template : templates) {
            double delay =
                    centre - shapes.peak(template.shape(), polarities.get(unit)).sample();
            Rows.addScaled(
                    mean,
                    (float) (template.onsetProbability() / total),
                    shapes.window().delayed(template.shape(), delay));
        }
        return mean;
    }

    private double presenceRatio(List<SortedSpike> spikes) {
        double samples = (double) shapes.voltage().signal().totalSamples();
        int parts = (int) Math.max(LEAST_PARTS, samples / rate / PART_SECONDS);
        long present = spikes.stream()
                .mapToInt(spike ->
                        (int) (((double) pass.timeline().sweepStart(spike.sweep()) + spike.sample()) / samples * parts))
                .distinct()
                .count();
        return (double) present / parts;
    }

    private static SortedSpike overlapping(SortedSpike spike) {
        return new SortedSpike(
                spike.sweep(), spike.sample(), spike.unit(), spike.amplitude(), spike.confidence(), true);
    }

    private boolean within(SortedSpike earlier, SortedSpike later, double seconds) {
        return earlier.sweep() == later.sweep() && later.sample() - earlier.sample() < seconds * rate;
    }

    private List<Template> templates(int unit) {
        return units.get(unit).stream().map(caught.means()::get).toList();
    }
}
