package markovj.sorting.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.sorting.decoding.Bank;
import markovj.sorting.decoding.Decoder;
import markovj.sorting.decoding.Explanation;
import markovj.sorting.decoding.Spike;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/** The two passes over a recording. Neither holds more than a few blocks of samples. */
public final class Tracker {
    /** New units are sought every three minutes, and at an end that lies a minute or more beyond the last search. */
    private static final int SCOUTING_EPOCHS = 36;

    private static final int LEAST_SCOUTING_EPOCHS = 12;

    private final Voltage voltage;
    private final Window window;
    private final Timeline timeline;
    private final Progress progress;

    /** Looks for units that were silent or out of reach where the others were learnt. */
    public interface Scout {
        List<Template> newcomers(List<Template> known, int epoch);
    }

    public Tracker(Voltage voltage, Window window, Timeline timeline, Progress progress) {
        this.voltage = voltage;
        this.window = window;
        this.timeline = timeline;
        this.progress = progress;
    }

    /** Follows templates outwards, in both directions, from the epoch in which they were learnt. */
    public Tracks follow(List<Template> learnt, int home, Decoder decoder, boolean drifting, Scout scout) {
        int epochs = timeline.epochs();
        Progress.Stage stage = progress.begin("Following the units", epochs);
        List<Course> courses = new ArrayList<>();
        learnt.forEach(template -> courses.add(new Course(template, epochs)));
        Block[] blocks = new Block[timeline.blocks().size()];
        for (int[] leg : legs(home)) {
            if (leg[0] == home - 1) {
                courses.forEach(Course::rewind);
            }
            courses.forEach(Course::mark);
            for (int epoch : leg) {
                observe(epoch, courses, decoder, drifting, blocks);
                stage.advance(1);
            }
            List<Template> newcomers = drifting && leg.length >= LEAST_SCOUTING_EPOCHS
                    ? scout.newcomers(current(courses), leg[leg.length - 1])
                    : List.of();
            if (!newcomers.isEmpty()) {
                // The known templates have been taking the newcomers' spikes, so the leg is done again.
                courses.forEach(Course::returnToMark);
                newcomers.forEach(found -> courses.add(new Course(found, epochs)));
                for (int epoch : leg) {
                    observe(epoch, courses, decoder, true, blocks);
                    stage.advance(0);
                }
            }
        }
        List<Block> stitched = Block.stitched(List.of(blocks), window.length());
        double samples =
                Math.max(1, stitched.stream().mapToDouble(Block::usable).sum());
        return new Tracks(
                Parallel.map(
                        courses.size(),
                        i -> drifting ? courses.get(i).smoothed(samples) : Collections.nCopies(epochs, learnt.get(i))),
                IntStream.range(0, courses.size())
                        .mapToObj(template -> onsets(stitched, template))
                        .toList());
    }

    /** Decodes every block with its epoch's templates. */
    public List<Block> sort(Tracks tracks, Decoder decoder) {
        Block[] blocks = new Block[timeline.blocks().size()];
        Progress.Stage stage = progress.begin("Sorting", blocks.length);
        Parallel.forEach(timeline.epochs(), epoch -> {
            Bank bank = decoder.bank(window, tracks.at(epoch));
            for (int i = timeline.firstBlock(epoch); i < timeline.firstBlock(epoch + 1); i++) {
                Stretch stretch = timeline.blocks().get(i);
                blocks[i] = Block.of(stretch, Block.explain(voltage, stretch, bank, decoder));
                stage.advance(1);
            }
        });
        return Block.stitched(Arrays.asList(blocks), window.length());
    }

    /** The epochs in the order of tracking, cut where new units are sought. */
    private List<int[]> legs(int home) {
        List<int[]> legs = new ArrayList<>();
        for (int first = home; first < timeline.epochs(); first += SCOUTING_EPOCHS) {
            legs.add(IntStream.range(first, timeline.epochs())
                    .limit(SCOUTING_EPOCHS)
                    .toArray());
        }
        for (int first = home - 1; first >= 0; first -= SCOUTING_EPOCHS) {
            legs.add(IntStream.iterate(first, epoch -> epoch >= 0, epoch -> epoch - 1)
                    .limit(SCOUTING_EPOCHS)
                    .toArray());
        }
        return legs;
    }

    private static List<Template> current(List<Course> courses) {
        return courses.stream().map(Course::current).toList();
    }

    private void observe(int epoch, List<Course> courses, Decoder decoder, boolean drifting, Block[] blocks) {
        if (!drifting) {
            courses.forEach(Course::rewind);
        }
        Bank bank = decoder.bank(window, current(courses));
        int first = timeline.firstBlock(epoch);
        List<Stretch> stretches = timeline.blocks().subList(first, timeline.firstBlock(epoch + 1));
        List<Explanation> parts =
                Parallel.map(stretches.size(), i -> Block.explain(voltage, stretches.get(i), bank, decoder));
        for (int i = 0; i < parts.size(); i++) {
            blocks[first + i] = Block.of(stretches.get(i), parts.get(i));
        }
        Parallel.forEach(courses.size(), template -> {
            List<float[]> waveforms = new ArrayList<>();
            for (int i = 0; i < parts.size(); i++) {
                Explanation part = parts.get(i);
                Stretch own = stretches.get(i);
                double margin = (double) (own.first() - part.chunk().stretch().first());
                part.spikes().stream()
                        .filter(spike -> spike.template() == template)
                        .filter(spike -> spike.onset() >= margin && spike.onset() < margin + own.length())
                        .forEach(spike -> waveforms.add(part.cleaned(spike)));
            }
            courses.get(template).observe(epoch, waveforms);
        });
    }

    private double[] onsets(List<Block> blocks, int template) {
        return blocks.stream()
                .flatMapToDouble(block -> block.spikes().stream()
                        .filter(spike -> spike.template() == template)
                        .mapToDouble(Spike::onset)
                        .map(onset -> onset
                                + (double) timeline.sweepStart(block.stretch().sweep())))
                .sorted()
                .toArray();
    }
}
