package markovj.motion.track;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import markovj.motion.path.Kinematics;
import markovj.motion.path.Measurement;
import markovj.motion.path.Path;
import markovj.motion.path.PathSmoother;
import markovj.motion.reference.Comparison;
import markovj.motion.scan.Frame;
import markovj.motion.scan.Scan;
import markovj.motion.search.Walks;
import markovj.motion.track.Atlas.Edition;

/** The tracking of one block: a coarse search, then Gauss-Newton steps until the paths settle. */
final class BlockFit {
    /** A frame is measured again when its path has moved this far, in pixels, from where it was last measured. */
    private static final double STALE_PIXELS = 0.15;

    private static final int MOST_STEPS = 4;
    /** A frame keeps its freer path, whatever was chosen for the movie, if that explains it better by this much. */
    private static final double COMPELLING_NATS = 50;

    private final Atlas atlas;
    private final Kinematics kinematics;
    private final Block block;
    private final Block padded;
    private final List<Frame> frames;
    private final List<Comparison> comparisons = new ArrayList<>();
    private final List<Measurement> measurements = new ArrayList<>();
    private final List<Path> trials = new ArrayList<>();
    private final PathSmoother smoother;

    /** What the frames of a block said, and which of them had lines to say it. */
    record Observations(Block block, List<Measurement> measurements, List<Boolean> lit) {}

    /** Tracks a block with the given freedom, using buffers that nothing else may touch while this is in use. */
    BlockFit(
            Scan scan,
            Atlas atlas,
            Walks walks,
            Kinematics kinematics,
            Freedom freedom,
            Block block,
            List<Frame> buffers) {
        this.atlas = atlas;
        this.kinematics = kinematics;
        this.block = block;
        padded = block.withContext(scan.frames());
        frames = buffers.subList(0, padded.size());
        for (int i = 0; i < frames.size(); i++) {
            comparisons.add(new Comparison(
                    scan,
                    scan.read(padded.first() + i, frames.get(i)),
                    edition(i).templates()));
        }
        List<Path> coarse = IntStream.range(0, frames.size())
                .mapToObj(i -> freedom == Freedom.STILL ? still() : wholeFrame(i))
                .toList();
        for (int i = 0; i < frames.size(); i++) {
            trials.add(freedom == Freedom.BY_LINE ? byLine(i, coarse, walks) : coarse.get(i));
            measurements.add(comparisons.get(i).measure(trials.get(i)));
        }
        smoother = kinematics.smooth(measurements, freedom == Freedom.BY_LINE);
        for (int step = 1; step < MOST_STEPS && freedom != Freedom.STILL && measureStale(); step++) {
            kinematics.resume(smoother, measurements);
        }
    }

    Observations observations() {
        int first = block.first() - padded.first();
        return new Observations(
                block,
                List.copyOf(measurements.subList(first, first + block.size())),
                frames.subList(first, first + block.size()).stream()
                        .map(Frame::hasLines)
                        .toList());
    }

    /**
     * The block's own frames, with paths of the chosen freedom.
     *
     * @param strictly whether even a frame that clearly moved more freely is held to that
     */
    List<FrameFit> frames(Freedom chosen, boolean strictly) {
        PathSmoother simpler = chosen == Freedom.BY_LINE ? smoother : kinematics.smooth(measurements, false);
        return block.frames()
                .map(index -> index - padded.first())
                .mapToObj(i -> {
                    Path path =
                            chosen == Freedom.STILL ? still() : simpler.path(i).within(atlas.limit);
                    boolean compelled =
                            !strictly && kinematics.preference(measurements.get(i), fitted(i), path) > COMPELLING_NATS;
                    return compelled ? describe(i, fitted(i), smoother) : describe(i, path, simpler);
                })
                .toList();
    }

    private FrameFit describe(int i, Path path, PathSmoother source) {
        Frame frame = frames.get(i);
        return new FrameFit(
                path,
                source.uncertainty(i),
                comparisons.get(i).correlation(path),
                comparisons.get(i).correlation(still()),
                frame.lostLines(),
                frame.isDark(),
                frame.isUsable(),
                frame.hasLines() && atlas.limit.isReachedBy(path));
    }

    private Edition edition(int i) {
        return atlas.editionFor(padded.first() + i);
    }

    private Path still() {
        return Path.constant(frames.get(0).height(), 0, 0);
    }

    private Path fitted(int i) {
        return smoother.path(i).within(atlas.limit);
    }

    private Path wholeFrame(int i) {
        return frames.get(i).hasLines()
                ? atlas.frameSearch.find(
                        atlas.frameSearch.spectra(frames.get(i)), edition(i).spectra())
                : still();
    }

    /** A frame in which the tissue jumps starts like the frame before and ends like the one after. */
    private Path byLine(int i, List<Path> coarse, Walks walks) {
        if (!frames.get(i).hasLines()) {
            return coarse.get(i);
        }
        List<Path> hints = IntStream.rangeClosed(Math.max(0, i - 1), Math.min(frames.size() - 1, i + 1))
                .filter(near -> frames.get(near).hasLines())
                .mapToObj(coarse::get)
                .toList();
        return edition(i).lineSearch().find(frames.get(i), hints, walks, kinematics.trust());
    }

    /** Measures again the frames whose paths have moved, and tells whether there were any. */
    private boolean measureStale() {
        boolean any = false;
        for (int i = 0; i < frames.size(); i++) {
            Path path = fitted(i);
            if (frames.get(i).hasLines() && path.distanceTo(trials.get(i)) > STALE_PIXELS) {
                trials.set(i, path);
                measurements.set(i, comparisons.get(i).measure(path));
                any = true;
            }
        }
        return any;
    }
}
