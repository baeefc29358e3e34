package markovj.sorting.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.sorting.decoding.Bank;
import markovj.sorting.decoding.Decoder;
import markovj.sorting.decoding.Explanation;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;
import markovj.sorting.voltage.Stretch;

/** The first pass over a recording, in which the templates follow its drift and new ones join them. */
public final class Tracker {
    /** New units are sought every three minutes, and at an end that lies a minute or more beyond the last search. */
    private static final int SCOUTING_EPOCHS = 36;

    private static final int LEAST_SCOUTING_EPOCHS = 12;

    private final Timeline timeline;
    private final Window window;
    private final Decoder decoder;
    private final Scout scout;
    private final List<Course> courses = new ArrayList<>();
    private final Block[] blocks;

    /** Looks for units that were silent or out of reach where the others were learnt. */
    public interface Scout {
        Scout NONE = (known, epoch) -> List.of();

        List<Template> newcomers(List<Template> known, int epoch);
    }

    /** A tracker makes one pass. */
    public Tracker(Timeline timeline, Decoder decoder, Scout scout) {
        this.timeline = timeline;
        this.decoder = decoder;
        this.scout = scout;
        window = Window.of(timeline.voltage());
        blocks = new Block[timeline.blocks().size()];
    }

    /** Follows templates outwards, in both directions, from the epoch in which they were learnt. */
    public Pass follow(List<Template> learnt, int home, Progress progress) {
        Progress.Stage stage = progress.begin("Following the units", timeline.epochs());
        begin(learnt);
        for (int[] leg : legs(home)) {
            if (leg[0] == home - 1) {
                courses.forEach(Course::rewind);
            }
            follow(leg, stage);
        }
        List<Block> stitched = Block.stitched(List.of(blocks), window.length());
        double samples =
                Math.max(1, stitched.stream().mapToDouble(Block::usable).sum());
        Tracks tracks =
                new Tracks(Parallel.map(courses.size(), i -> courses.get(i).smoothed(samples)));
        return new Pass(timeline, tracks, stitched);
    }

    private void follow(int[] leg, Progress.Stage stage) {
        courses.forEach(Course::mark);
        for (int epoch : leg) {
            observe(epoch);
            stage.advance(1);
        }
        List<Template> newcomers =
                leg.length >= LEAST_SCOUTING_EPOCHS ? scout.newcomers(current(), leg[leg.length - 1]) : List.of();
        if (!newcomers.isEmpty()) {
            // The known templates have been taking the newcomers' spikes, so the leg is done again.
            courses.forEach(Course::returnToMark);
            begin(newcomers);
            for (int epoch : leg) {
                observe(epoch);
                stage.advance(0);
            }
        }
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

    private void begin(List<Template> templates) {
        templates.forEach(template -> courses.add(new Course(template, timeline.epochs())));
    }

    private List<Template> current() {
        return courses.stream().map(Course::current).toList();
    }

    /** Decodes an epoch, and shows each course its spikes. */
    private void observe(int epoch) {
        Bank bank = decoder.bank(window, current());
        int first = timeline.firstBlock(epoch);
        List<Stretch> stretches = timeline.blocks().subList(first, timeline.firstBlock(epoch + 1));
        List<Explanation> parts =
                Parallel.map(stretches.size(), i -> Block.explain(timeline.voltage(), stretches.get(i), bank, decoder));
        for (int i = 0; i < parts.size(); i++) {
            blocks[first + i] = Block.of(stretches.get(i), parts.get(i));
        }
        Parallel.forEach(courses.size(), template -> {
            List<float[]> waveforms = IntStream.range(0, parts.size())
                    .boxed()
                    .flatMap(i -> waveforms(template, stretches.get(i), parts.get(i)))
                    .toList();
            courses.get(template).observe(epoch, waveforms);
        });
    }

    /** A template's cleaned spikes within a stretch, and not in its margins. */
    private static Stream<float[]> waveforms(int template, Stretch own, Explanation part) {
        double margin = (double) (own.first() - part.chunk().stretch().first());
        return part.spikes().stream()
                .filter(spike -> spike.template() == template)
                .filter(spike -> spike.onset() >= margin && spike.onset() < margin + own.length())
                .map(part::cleaned);
    }
}
