package markovj.motion.track;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.motion.path.Kinematics;
import markovj.motion.path.Path;
import markovj.motion.path.PathSmoother;
import markovj.motion.reference.Reference;
import markovj.motion.scan.LineOffset;
import markovj.motion.scan.Scan;
import markovj.motion.scan.Spread;
import markovj.motion.search.LineEvidence;
import markovj.motion.search.Walk;
import markovj.motion.track.BlockFit.Observations;
import markovj.motion.track.Choice.Verdict;

/**
 * Tracks one plane. Learning alternates, as EM does, between the paths of a sample of frames and everything that
 * depends on them: the reference, the statistics of the motion, the line offset and the kind of path.
 */
public final class PlaneTracking {
    private static final int MOST_ROUNDS = 6;
    /** Learning has converged when a round moves the paths by less than this many times their uncertainty... */
    private static final double SETTLED_ERRORS = 2;
    /** ...or by less than this. */
    private static final double SETTLED_PIXELS = 0.05;
    /** Frames from which the random walk is learnt. */
    private static final int WALK_FRAMES = 24;
    /** A line offset is removed only if it is this many standard errors, and large enough to matter. */
    private static final double OFFSET_ERRORS = 3;

    private static final double LEAST_OFFSET_PIXELS = 0.05;

    private final Request request;
    private final Progress progress;
    private final String stageSuffix;
    private Scan scan;
    private Walk walk = Walk.INITIAL;
    private Kinematics kinematics;
    private Choice choice;
    /** Of the sample's frames, by their indices. */
    private SortedMap<Integer, Path> paths = new TreeMap<>();

    /** Takes the words that tell this plane's stages from another's. */
    public PlaneTracking(Scan scan, Request request, Progress progress, String stageSuffix) {
        this.scan = scan;
        this.request = request;
        this.progress = progress;
        this.stageSuffix = stageSuffix;
        kinematics = Kinematics.initial(scan.height());
        choice = new Choice(request.freest(), true);
    }

    public PlaneFit run() {
        progress.begin("Aligning a sample" + stageSuffix, 1);
        List<Block> sample = Sample.of(scan);
        int[] sampled = sample.stream().flatMapToInt(Block::frames).toArray();
        if (request.removeLineOffset()) {
            scan = scan.withLineOffset(LineOffset.of(scan, sampled, progress));
        }
        paths = FirstAlignment.of(scan, sampled, request, progress);
        Atlas atlas = atlas();
        boolean converged = false;
        int rounds = 0;
        while (rounds < MOST_ROUNDS && !converged) {
            rounds++;
            Progress.Stage stage = progress.begin("Learning, round " + rounds + stageSuffix, sampled.length);
            List<Observations> observed = tracker(atlas).observe(sample, stage);
            learnStatistics(observed);
            converged = updatePaths(observed);
            if (rounds == 1 && request.freest() == Freedom.BY_LINE) {
                learnWalk(atlas);
            }
            converged &= updateLineOffset(observed);
            atlas = request.reference().isEmpty() ? atlas() : atlas;
        }
        List<FrameFit> frames = tracker(atlas).trackAll(choice, "Tracking" + stageSuffix);
        return new PlaneFit(frames, scan.lineOffset(), rounds, converged);
    }

    private Tracker tracker(Atlas atlas) {
        return new Tracker(scan, atlas, walk, kinematics, request.freest(), progress);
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
            choice = new Choice(ModelChoice.choose(observed, kinematics), false);
        }
    }

    /** Fits the sample's paths anew, and tells whether they have settled. */
    private boolean updatePaths(List<Observations> observed) {
        SortedMap<Integer, Verdict> verdicts = verdicts(observed);
        SortedMap<Integer, Path> before = paths;
        paths = new TreeMap<>();
        // Each of n frames moves to where the others were, and so overshoots by 1 / n; two would swap places for ever.
        double overshoot = request.reference().isEmpty() ? 1.0 / verdicts.size() : 0;
        verdicts.forEach((frame, verdict) ->
                paths.put(frame, verdict.path().towards(before.getOrDefault(frame, verdict.path()), overshoot)));
        if (request.reference().isEmpty()) {
            paths = Anchor.apply(paths, request.limit());
        }
        double moved = paths.entrySet().stream()
                .mapToDouble(now ->
                        Math.pow(now.getValue().distanceTo(before.getOrDefault(now.getKey(), now.getValue())), 2))
                .sum();
        double uncertain = verdicts.values().stream()
                .mapToDouble(verdict -> Math.pow(verdict.uncertainty(), 2))
                .sum();
        return Math.sqrt(moved / paths.size())
                < Math.max(SETTLED_PIXELS, SETTLED_ERRORS * Math.sqrt(uncertain / paths.size()));
    }

    /** By their indices, for the frames that had a say. */
    private SortedMap<Integer, Verdict> verdicts(List<Observations> observed) {
        SortedMap<Integer, Verdict> verdicts = new ConcurrentSkipListMap<>();
        Parallel.forEach(observed.size(), index -> {
            Observations own = observed.get(index);
            PathSmoother freest = kinematics.smooth(own.measurements(), request.freest() == Freedom.BY_LINE);
            List<Verdict> all = choice.apply(own.measurements(), freest, kinematics, request.limit());
            for (int i = 0; i < all.size(); i++) {
                if (own.observed().get(i)) {
                    verdicts.put(own.block().first() + i, all.get(i));
                }
            }
        });
        return verdicts;
    }

    private void learnWalk(Atlas atlas) {
        List<Integer> frames = List.copyOf(paths.keySet());
        int[] picks = Spread.indices(frames.size(), WALK_FRAMES);
        List<LineEvidence> evidence = Parallel.map(picks.length, i -> {
            int frame = frames.get(picks[i]);
            Path path = paths.getOrDefault(frame, Path.constant(scan.height(), 0, 0));
            return atlas.editionFor(frame)
                    .lineSearch()
                    .evidence(scan.read(frame, scan.newFrame()), path, kinematics.trust());
        });
        walk = walk.learn(evidence, progress);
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
