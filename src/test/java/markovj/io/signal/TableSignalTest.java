package markovj.io.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import markovj.data.Signal.Sweep;
import markovj.io.output.CsvWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableSignalTest extends Reading {
    @Test
    void aSavedSignalReadsBackTheSame() throws IOException {
        List<Channel> pool = List.of(
                new Channel("IN 0", "\u00B5V"),
                new Channel("=x, \"y\"", ""),
                new Channel("Time", "ms"),
                new Channel("index", ""),
                new Channel("7", ""),
                new Channel("task", "", List.of("rest", "-grip; hard")));
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int from = random.nextInt(pool.size());
            Signal saved = randomSignal(pool.subList(from, from + 1 + random.nextInt(pool.size() - from)), random);
            Path file = folder.resolve(seed + ".csv");
            CsvWriter.write(saved.toTable(), file, this);

            Signal read = read(file);

            assertThat(read.channels()).as("seed %d", seed).isEqualTo(saved.channels());
            assertThat(read.rate()).as("seed %d", seed).isEqualTo(saved.rate());
            assertThat(read.sweeps()).as("seed %d", seed).isEqualTo(saved.sweeps());
            for (int sweep = 0; sweep < saved.sweeps().size(); sweep++) {
                assertThat(Arrays.deepEquals(read.read(sweep), saved.read(sweep)))
                        .as("seed %d", seed)
                        .isTrue();
            }
        }
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "time,0.5",
        "Time (ms),500",
        "t_us,500000",
        "Time[s],0.5",
        "TIME_MS,500",
        "Zeit in ms,500",
        "Seconds,0.5"
    })
    void aTimeColumnGivesTheRateInItsUnit(String heading, double rate) throws IOException {
        Signal signal = read("v;" + heading + "/5;2/6;4/7;6");
        assertThat(signal.rate()).hasValue(rate);
        assertThat(signal.seconds(0, 0)).isEqualTo(1 / rate);
        assertThat(labels(signal)).containsExactly("v");
    }

    @ParameterizedTest
    @CsvSource({"30,%.2f", "29.97,%.3f", "400,%.3f", "30000,%.5f", "44100,%.6f"})
    void roundedTimesGiveTheTrueRate(double rate, String format) throws IOException {
        Signal signal = read(IntStream.range(0, 20_000)
                .mapToObj(i -> String.format(Locale.ROOT, format, i / rate) + ",1")
                .collect(Collectors.joining("/", "time,v/", "")));
        assertThat(signal.rate()).hasValue(rate);
        assertThat(signal.sweeps()).containsExactly(new Sweep(20_000, 0));
    }

    @Test
    void aShortGapIsMissingSamplesAndALongOneBeginsASweep() throws IOException {
        Signal signal = read("t,v/0,1/1,2/2,3/5,4/6,5/7,6/8,7/9,8/500,9/501,10/502,11");
        assertThat(signal.sweeps()).containsExactly(new Sweep(10, 0), new Sweep(3, 500));
        assertThat(signal.read(0)[0]).containsExactly(1, 2, 3, Double.NaN, Double.NaN, 4, 5, 6, 7, 8);
        assertThat(warnings).singleElement().asString().contains("line 5", "from 2.0 to 5.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 1 1 2 3                                 | line 4
            0 1 2 1.5 4                               | line 5
            0 1 NaN 3 4                               | line 4
            0 1 2 3 4 5 6 7.3 8.6 9.9 11.2 12.5 13.8  | uneven
            0 1 4 5 11 12 20 21                       | even steps
            """)
    void unevenTimesAreRefusedUnlessARateIsGiven(String times, String message) throws IOException {
        String text = "time,v\n" + times.replace(" ", ",1\n") + ",1";
        assertRefused(TestFiles.ascii(text), message, "option rate");
        rate = OptionalDouble.of(10);
        assertThat(read(text).totalSamples()).isEqualTo(times.split(" ").length);
        assertThat(warnings).singleElement().asString().contains(message);
    }

    @Test
    void columnsThatCountOrNameRowsAreLeftOutUnlessChosen() throws IOException {
        String results = " ,Label,Mean(a),Frame,T/1,m:1,5.5,1,37/2,m:2,6.5,2,37/3,m:3,4.5,3,37";
        assertThat(labels(read(results))).containsExactly("Mean(a)", "T");
        assertThat(read(results).rate()).isEmpty();
        columns = "4,mean(a)";
        assertThat(labels(read(results))).containsExactly("Frame", "Mean(a)");
        columns = "voltage";
        assertRefused(TestFiles.ascii(results.replace('/', '\n')), "voltage", "3 \"Mean(a)\"");
    }

    @Test
    void aResultsTableWithARowForEachRoiGivesAChannelForEach() throws IOException {
        Signal numbered = read("Mean,Slice/5,1/9,1/6,2/8,2");
        assertThat(labels(numbered)).containsExactly("Mean(1)", "Mean(2)");
        assertThat(numbered.read(0)).isDeepEqualTo(new double[][] {{5, 6}, {9, 8}});
        Signal named = read(" ,Label,Mean/1,m:a:1,5/2,m:b:1,9/3,m:a:2,6/4,m:b:2,8");
        assertThat(labels(named)).containsExactly("Mean(a)", "Mean(b)");
        assertThat(named.read(0)).isDeepEqualTo(numbered.read(0));
        assertRefused(TestFiles.ascii("Label,Mean\nm:a:1,5\nm:a:2,6\nm:b:1,9\nm:b:2,8"), "line 3", "same ROIs");
        assertRefused(TestFiles.ascii("Mean,Slice\n5,1\n9,1\n6,2"), "line 4", "same ROIs");
    }

    @Test
    void rowsAreChannelsIfThereIsOneOrTheOptionCountsThem() throws IOException {
        assertThat(read("1.5,2,3").read(0)).isDeepEqualTo(new double[][] {{1.5, 2, 3}});
        channels = 2;
        Signal cells = read("soma,1.5,2,3/axon,4,5,6");
        assertThat(labels(cells)).containsExactly("soma", "axon");
        assertThat(cells.read(0)).isDeepEqualTo(new double[][] {{1.5, 2, 3}, {4, 5, 6}});
    }

    @Test
    void trialsThatRecurAreSweeps() throws IOException {
        assertThat(read("trial,v/4,1/4,2/9,3").sweeps()).containsExactly(new Sweep(2, 0), new Sweep(1, 0));
        assertThat(read("trial,v/1,1/2,2/3,3").sweeps()).containsExactly(new Sweep(3, 0));
    }

    @Test
    void anUnnamedFirstColumnIsTimeOnlyIfItRisesEvenlyInFractions() throws IOException {
        assertThat(read("0.1 5/0.2 6/0.3 4/0.4 4").rate()).hasValue(10);
        assertThat(warnings).singleElement().asString().contains("time in seconds");
        assertThat(labels(read("0.1 5/0.2 6/0.7 4/0.8 4"))).hasSize(2);
    }

    @Test
    void textIsCategoriesUnlessItIsASpoiledColumnOfNumbers() throws IOException {
        Signal signal = read("v,task/1,Rest/2,grip/3,rest/4,NA/5,rest");
        assertThat(signal.channels().get(1).categories()).containsExactly("rest", "grip");
        assertThat(signal.read(0)[1]).containsExactly(0, 1, 0, Double.NaN, 0);
        assertRefused(TestFiles.ascii("a,b\n1,1\n\n2,o.5\n3,1"), "line 4", "\"o.5\" in the column b");
        assertRefused(TestFiles.ascii("a,b\n1,1.5 mV\n2,2.5 mV\n3,1.5 mV"), "line 2", "1.5 mV");
    }

    @Test
    void aSkippedRowThatCouldBeAMissingSampleIsReported() throws IOException {
        assertThat(read("v/1.5//2.5//").read(0)[0]).containsExactly(1.5, 2.5);
        assertThat(warnings).singleElement().asString().contains("line 3 is blank");
    }

    private static Signal randomSignal(List<Channel> channels, Random random) {
        double[] rates = {0, 0.2, 30, 1e6 / 2480, 20_000, 44_100};
        double rate = rates[random.nextInt(rates.length)];
        List<double[][]> values = new ArrayList<>();
        List<Sweep> sweeps = new ArrayList<>();
        for (int sweep = random.nextInt(4); sweep >= 0; sweep--) {
            double[][] block = new double[channels.size()][values.isEmpty() ? 9 : 1 + random.nextInt(20)];
            for (int c = 0; c < block.length; c++) {
                boolean labels = channels.get(c).isCategorical();
                Arrays.setAll(
                        block[c],
                        i -> i > 1 && random.nextInt(9) == 0 ? Double.NaN : labels ? i % 2 : random.nextGaussian());
            }
            values.add(block);
            sweeps.add(new Sweep(block[0].length, rate > 0 && random.nextBoolean() ? 100 * random.nextDouble() : 0));
        }
        Signal stored = Signal.of(channels, values);
        Signal signal = new Signal(
                channels,
                sweeps,
                (sweep, first, count, wanted, block) -> stored.select(wanted).read(sweep, first, count, block));
        return rate > 0 ? signal.withRate(rate) : signal;
    }
}
