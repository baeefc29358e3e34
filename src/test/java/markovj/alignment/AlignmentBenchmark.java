package markovj.alignment;

import static markovj.data.Progress.SILENT;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import markovj.alignment.SongSimulation.Simulated;
import markovj.alignment.spikes.SpikeComparer;
import markovj.alignment.spikes.SpikeComparison;
import markovj.alignment.spikes.SpikeMeasure;
import markovj.data.Songs;
import markovj.data.SpikeTrains;
import net.imglib2.parallel.Parallelization;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Milliseconds on one thread, in a heap of 512 MB. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-Xmx512m")
public class AlignmentBenchmark {
    /** Two sounds of about a minute, 12,000 frames each. */
    @State(Scope.Thread)
    public static class Minute {
        private final Simulated songs = new SongSimulation(370, 20, 20, 10, 1, 22_050, 1).run(SILENT);

        SongComparison align(AlignmentMode mode) {
            return Parallelization.runSingleThreaded(() -> SongAligner.threeState(Framing.DEFAULT, mode)
                    .align(Songs.of(songs.tutor()), Songs.of(songs.pupil()), SILENT));
        }
    }

    /** 60 trains of 24 to 44 spikes in 2 s. */
    @State(Scope.Thread)
    public static class Trials {
        private final Random random = new Random(1);
        private final SpikeTrains spikes = SpikeTrains.of(
                IntStream.range(0, 60).mapToObj(Integer::toString).toList(),
                List.of("0"),
                IntStream.range(0, 60)
                        .mapToObj(trial -> new double[][] {
                            random.doubles(random.nextInt(24, 45), 0, 2).toArray()
                        })
                        .toArray(double[][][]::new));

        SpikeComparison compare(double cost) {
            SpikeComparer comparer = new SpikeComparer(
                    SpikeMeasure.SPIKE, SpikeComparer.Subject.TRIALS, OptionalDouble.of(cost), false, 1);
            return Parallelization.runSingleThreaded(() -> comparer.compare(spikes, SILENT));
        }
    }

    /** From the samples to the posteriors and the similarity, in a JVM that has not yet run the code. */
    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    public SongComparison globalMinute(Minute minute) {
        return minute.align(AlignmentMode.GLOBAL);
    }

    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    public SongComparison localMinute(Minute minute) {
        return minute.align(AlignmentMode.LOCAL);
    }

    /** At q = 1, the worst case, any spike can match any other. */
    @Benchmark
    @BenchmarkMode(Mode.AverageTime)
    @Warmup(iterations = 1, time = 1)
    @Measurement(iterations = 3, time = 1)
    public SpikeComparison distances(Trials trials) {
        return trials.compare(1);
    }
}
