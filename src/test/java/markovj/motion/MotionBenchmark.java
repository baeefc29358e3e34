package markovj.motion;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.motion.MovieSimulation.Simulated;
import markovj.motion.path.Kinematics;
import markovj.motion.path.Measurement;
import markovj.motion.path.Path;
import markovj.motion.path.PathSmoother;
import markovj.motion.path.ShiftLimit;
import markovj.motion.reference.Comparison;
import markovj.motion.reference.Reference;
import markovj.motion.reference.Template;
import markovj.motion.scan.Frame;
import markovj.motion.scan.Scan;
import markovj.motion.scan.Survey;
import markovj.motion.search.FrameSearch;
import markovj.motion.search.LineSearch;
import markovj.motion.search.Walk;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time that each stage of Correct Motion takes on one frame of 512 x 512 pixels, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@org.openjdk.jmh.annotations.Measurement(iterations = 3, time = 1)
public class MotionBenchmark {
    private static final int SIDE = 512;
    private static final int FRAMES = 16;
    private static final ShiftLimit LIMIT = new ShiftLimit(SIDE / 4.0, SIDE / 4.0);

    private final float[] page = new float[SIDE * SIDE];
    private Scan scan;
    private Frame frame;
    private Path path;
    private List<Template> templates;
    private FrameSearch frameSearch;
    private FrameSearch.Spectra spectra;
    private LineSearch lineSearch;
    private List<Measurement> run;
    private Movie corrected;

    @Setup
    public void simulate() {
        Simulated simulated = Scenes.inMemory(new MovieSimulation(SIDE, SIDE, FRAMES, 30, 1, 3, 1).run());
        scan = new Survey(simulated.movie(), 0, Progress.SILENT).scan(new int[] {0}, null);
        SortedMap<Integer, Path> paths = new TreeMap<>();
        for (int index = 0; index < FRAMES; index++) {
            paths.put(index, simulated.shifts().path(0, index));
        }
        path = simulated.shifts().path(0, FRAMES - 1);
        frame = scan.read(FRAMES - 1, scan.newFrame());
        templates = Reference.build(scan, paths, Progress.SILENT).complete();
        frameSearch = new FrameSearch(SIDE, SIDE, LIMIT);
        spectra = frameSearch.spectra(templates);
        lineSearch = new LineSearch(templates, SIDE, SIDE, LIMIT);
        run = Collections.nCopies(FRAMES, measure());
        corrected = Resampling.DEFAULTS.apply(simulated.movie(), simulated.shifts(), Progress.SILENT);
    }

    @Benchmark
    public Frame readAndBin() {
        scan.read(FRAMES - 1, frame).binned(4, 4);
        return frame;
    }

    @Benchmark
    public Path searchFrame() {
        return frameSearch.find(frameSearch.spectra(frame), spectra);
    }

    @Benchmark
    public Path searchLines() {
        return lineSearch.find(frame, List.of(path), Walk.INITIAL, 1);
    }

    @Benchmark
    public Measurement measure() {
        return new Comparison(scan, frame, templates, Measurement.byKnot(path)).measurement();
    }

    @Benchmark
    @OperationsPerInvocation(FRAMES)
    public PathSmoother smooth() {
        return Kinematics.initial(SIDE).smooth(run, true);
    }

    @Benchmark
    public float[] resample() {
        corrected.read(FRAMES - 1, page);
        return page;
    }
}
