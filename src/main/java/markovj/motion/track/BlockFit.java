package markovj.motion.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import markovj.dsp.Quantiles;
import markovj.motion.path.Measurement;
import markovj.motion.path.Path;
import markovj.motion.path.PathSmoother;
import markovj.motion.reference.Comparison;
import markovj.motion.scan.Frame;
import markovj.motion.search.LineSearch;
import markovj.motion.track.Atlas.Edition;
import markovj.motion.track.Choice.Verdict;

/** The tracking of one block: a coarse search, then Gauss-Newton steps until the paths settle. */
final class BlockFit {
    /** A jolt may need this many; most blocks settle sooner. */
    private static final int MOST_STEPS = 4;
    /** The paths have settled when no frame needs more than this share of its lines measured again. */
    private static final double SETTLED_SHARE = 0.05;
    /** A frame with less than this share of the contrast that its neighbours have along their paths is a stranger... */
    private static final double STRANGE = 0.5;
    /** ...if this many say so: two of the block's own, whatever its context does. */
    private static final int LEAST_WITNESSES = 4;

    private final Tracker tracker;
    private final Block block;
    private final Block padded;
    private final List<Frame> frames;
    private final List<Comparison> comparisons = new ArrayList<>();
    private final List<Measurement> measurements;
    private final PathSmoother smoother;

    /** What the frames of a block said, and which of them had a say. */
    record Observations(Block block, List<Measurement> measurements, List<Boolean> observed) {}

    /**
     * Tracks a block.
     *
     * @param blank makes an empty measurement around a trial path
     * @param buffers frames that nothing else may touch while this is in use
     */
    BlockFit(Tracker tracker, Function<Path, Measurement> blank, Block block, List<Frame> buffers) {
        this.tracker = tracker;
        this.block = block;
        padded = block.withContext(tracker.scan().frames());
        frames = buffers.subList(0, padded.size());
        // Each frame is compared as soon as the next is read, while it is still in the processor's cache.
        List<Path> coarse = new ArrayList<>(List.of(readAndAlign(0)));
        for (int i = 0; i < frames.size(); i++) {
            if (i + 1 < frames.size()) {
                coarse.add(readAndAlign(i + 1));
            }
            comparisons.add(new Comparison(
                    tracker.scan(), frames.get(i), edition(i).templates(), blank.apply(search(i, coarse))));
        }
        if (tracker.freedom() == Freedom.BY_LINE) {
            abandonStrangers();
        }
        measurements = comparisons.stream().map(Comparison::measurement).toList();
        smoother = tracker.kinematics().smooth(measurements, tracker.freedom() == Freedom.BY_LINE);
        double strayed = tracker.freedom() == Freedom.STILL ? 0 : 1;
        for (int step = 1; step < MOST_STEPS && strayed > SETTLED_SHARE; step++) {
            strayed = all().mapToDouble(i -> comparisons.get(i).follow(fitted(i)))
                    .max()
                    .orElseThrow();
            tracker.kinematics().resume(smoother, measurements);
        }
    }

    Observations observations() {
        return new Observations(
                block,
                own().mapToObj(measurements::get).toList(),
                own().mapToObj(i -> comparisons.get(i).isObserved()).toList());
    }

    List<FrameFit> frames(Choice choice) {
        List<Verdict> verdicts = choice.apply(measurements, smoother, tracker.kinematics(), tracker.atlas().limit);
        return own().mapToObj(i -> describe(frames.get(i), comparisons.get(i), verdicts.get(i)))
                .toList();
    }

    private Path readAndAlign(int i) {
        tracker.progress().checkCancelled();
        Frame frame = tracker.scan().read(padded.first() + i, frames.get(i));
        return frame.hasLines() && tracker.freedom() != Freedom.STILL
                ? tracker.atlas()
                        .frameSearch
                        .find(
                                tracker.atlas().frameSearch.spectra(frame),
                                edition(i).spectra())
                : still();
    }

    /** A frame in which the tissue jumps starts like the frame before and ends like the one after. */
    private Path search(int i, List<Path> coarse) {
        if (!frames.get(i).hasLines() || tracker.freedom() != Freedom.BY_LINE) {
            return coarse.get(i);
        }
        List<Path> hints = all().filter(
                        near -> Math.abs(near - i) <= 1 && frames.get(near).hasLines())
                .mapToObj(coarse::get)
                .toList();
        LineSearch search = edition(i).lineSearch();
        return search.finer(
                search.find(
                        frames.get(i),
                        hints,
                        tracker.walk(),
                        tracker.kinematics().trust()),
                coarse.get(i));
    }

    /** A frame that shows another scene, as after a movement in depth, would be thrown about by chance matches. */
    private void abandonStrangers() {
        double[] contrasts =
                comparisons.stream().mapToDouble(Comparison::contrast).toArray();
        double least = STRANGE * Quantiles.median(contrasts);
        if (least > 0
                && Arrays.stream(contrasts)
                                .filter(contrast -> contrast >= least)
                                .count()
                        >= LEAST_WITNESSES) {
            all().filter(i -> contrasts[i] < least).mapToObj(comparisons::get).forEach(Comparison::abandon);
        }
    }

    private FrameFit describe(Frame frame, Comparison comparison, Verdict verdict) {
        return new FrameFit(
                verdict.path(),
                verdict.freedom(),
                verdict.uncertainty(),
                comparison.correlation(verdict.path()),
                comparison.correlation(still()),
                frame.lostLines(),
                frame.isDark(),
                frame.isUsable(),
                frame.hasLines() && tracker.atlas().limit.isReachedBy(verdict.path()));
    }

    /** The places of the frames, context included. */
    private IntStream all() {
        return IntStream.range(0, padded.size());
    }

    /** The places of the block's own frames. */
    private IntStream own() {
        return block.frames().map(index -> index - padded.first());
    }

    private Edition edition(int i) {
        return tracker.atlas().editionFor(padded.first() + i);
    }

    private Path still() {
        return Path.constant(tracker.scan().height(), 0, 0);
    }

    private Path fitted(int i) {
        return smoother.path(i).within(tracker.atlas().limit);
    }
}
