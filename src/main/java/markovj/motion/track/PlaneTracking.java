package markovj.motion.track;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.motion.path.Kinematics;
import markovj.motion.path.Path;
import markovj.motion.path.PathSmoother;
import markovj.motion.reference.Reference;
import markovj.motion.scan.Scan;
import markovj.motion.scan.Spread;
import markovj.motion.scan.Survey;
import markovj.motion.search.LineEvidence;
import markovj.motion.search.Walks;
import markovj.motion.track.BlockFit.Observations;

/**
 * Tracks one plane. Learning alternates, as EM does, between the paths of a sample of frames and everything that
 * depends on them: the reference, the statistics of the motion, the line offset and the kind of path.
 */
public final class PlaneTracking {
    private static final int MOST_ROUNDS = 6;
    /** Learning has converged when a round moves the paths by less than their uncertainty, or by less than this. */
    private static final double SETTLED_PIXELS = 0.05;
    /** Frames from which the random walks are learnt. */
    private static final int WALK_FRAMES = 24;
    /** A line offset is removed only if it is this many standard errors, and large enough to matter. */
    private static final double OFFSET_ERRORS = 3;

    private static final double LEAST_OFFSET_PIXELS = 0.05;

    private final Request request;
    private final Progress progress;
    private final String stageSuffix;
    private Scan scan;
    private Walks walks = Walks.INITIAL;
    private Kinematics kinematics;
    private Freedom chosen;
    /** Of the sample's frames, by their indices. */
    private SortedMap<Integer, Path> paths = new TreeMap<>();

    /** Takes the words that tell this plane's stages from another's. */
    public PlaneTracking(Scan scan, Request request, Progress progress, String stageSuffix) {
        this.scan = scan;
        this.request = request;
        this.progress = progress;
        this.stageSuffix = stageSuffix;
        kinematics = Kinematics.initial(scan.height());
        chosen = request.freest();
    }

    public PlaneFit run() {
        progress.begin("Aligning a sample" + stageSuffix, 1);
        List<Block> sample = Sample.of(scan);
        int[] sampled = sample.stream().flatMapToInt(Block::frames).toArray();
        if (request.removeLineOffset()) {
            scan = scan.withLineOffset(Survey.lineOffset(scan, sampled, progress));
        }
        paths = FirstAlignment.of(scan, sampled, request, progress);
        Atlas atlas = atlas();
        boolean converged = false;
        int rounds = 0;
        while (rounds < MOST_ROUNDS && !converged) {
            rounds++;
            Progress.Stage stage = progress.begin("Learning, round " + rounds + stageSuffix, sampled.length);
            List<Observations> observed = tracker(atlas).track(sample, BlockFit::observations, stage);
            learnStatistics(observed);
            converged = updatePaths(observed);
            if (rounds == 1 && request.freest() == Freedom.BY_LINE) {
                learnWalks(atlas);
            }
            converged &= updateLineOffset(observed);
            atlas = request.reference().isEmpty() ? atlas() : atlas;
        }
        return new PlaneFit(trackAll(atlas), chosen, scan.lineOffset(), rounds, converged);
    }

    private List<FrameFit> trackAll(Atlas atlas) {
        Progress.Stage stage = progress.begin("Tracking" + stageSuffix, scan.frames());
        boolean forced = request.freedom() != null;
        return tracker(atlas).track(Block.covering(scan), fit -> fit.frames(chosen, forced), stage).stream()
                .flatMap(List::stream)
                .toList();
    }

    private Tracker tracker(Atlas atlas) {
        return new Tracker(scan, atlas, walks, kinematics, request.freest());
    }

    private Atlas atlas() {
        Reference learnt = Reference.build(scan, paths, progress);
        return new Atlas(
                scan, request.reference().isEmpty() ? learnt : learnt.replacedBy(request.reference()), request.limit());
    }

    private void learnStatistics(List<Observations> observed) {
        kinematics = kinematics.learn(
                observed.stream().map(Observations::measurements).toList());
        if (request.freedom() == null) {
            chosen = ModelChoice.choose(observed, kinematics);
        }
    }

    /** Fits the sample's paths anew, and tells whether they have settled. */
    private boolean updatePaths(List<Observations> observed) {
        List<PathSmoother> fits = Parallel.map(
                observed.size(), i -> kinematics.smooth(observed.get(i).measurements(), chosen == Freedom.BY_LINE));
        SortedMap<Integer, Path> fitted = new TreeMap<>();
        double tolerated = 0;
        for (int block = 0; block < fits.size(); block++) {
            Observations own = observed.get(block);
            for (int i = 0; i < own.block().size(); i++) {
                if (own.lit().get(i)) {
                    fitted.put(
                            own.block().first() + i,
                            chosen == Freedom.STILL
                                    ? Path.constant(scan.height(), 0, 0)
                                    : fits.get(block).path(i).within(request.limit()));
                    tolerated += Math.pow(
                            Math.max(SETTLED_PIXELS, 1 * fits.get(block).uncertainty(i)), 2);
                }
            }
        }
        SortedMap<Integer, Path> before = paths;
        paths = request.reference().isEmpty() ? Anchor.apply(damped(before, fitted), request.limit()) : fitted;
        return paths.entrySet().stream()
                        .mapToDouble(entry -> Math.pow(
                                entry.getValue().distanceTo(before.getOrDefault(entry.getKey(), entry.getValue())), 2))
                        .sum()
                < tolerated;
    }

    /** Each of n frames moves to where the others were, and so overshoots by 1 / n; two would swap places for ever. */
    private static SortedMap<Integer, Path> damped(SortedMap<Integer, Path> before, SortedMap<Integer, Path> fitted) {
        double overshoot = 1.0 / fitted.size();
        fitted.replaceAll((frame, path) ->
                path.plus(overshoot, before.getOrDefault(frame, path).plus(-1, path)));
        return fitted;
    }

    private void learnWalks(Atlas atlas) {
        List<Integer> frames = List.copyOf(paths.keySet());
        int[] picks = Spread.indices(frames.size(), WALK_FRAMES);
        List<LineEvidence> evidence = Parallel.map(picks.length, i -> {
            int frame = frames.get(picks[i]);
            Path path = paths.getOrDefault(frame, Path.constant(scan.height(), 0, 0));
            return atlas.editionFor(frame)
                    .lineSearch()
                    .evidence(scan.read(frame, scan.newFrame()), path, kinematics.trust());
        });
        walks = walks.learn(evidence, progress);
    }

    /** Refines the line offset, and tells whether it has settled. */
    private boolean updateLineOffset(List<Observations> observed) {
        if (!request.removeLineOffset()) {
            return true;
        }
        Kinematics.Estimate excess = kinematics.oddLineExcess(observed.stream()
                .flatMap(block -> block.measurements().stream())
                .toList());
        double offset = scan.lineOffset() + excess.pixels();
        double noticeable = Math.max(LEAST_OFFSET_PIXELS, OFFSET_ERRORS * excess.error());
        scan = scan.withLineOffset(Math.abs(offset) > noticeable ? offset : 0);
        return !(Math.abs(excess.pixels()) > noticeable);
    }
}
