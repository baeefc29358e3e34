package markovj.io.kinetics;

import static markovj.data.Progress.SILENT;
import static markovj.io.table.TextOptions.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import markovj.SharedData;
import markovj.channels.Scheme;
import markovj.data.InputException;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.Dwells.Recording;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Protocol;
import markovj.io.output.CsvWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class KineticFilesTest {
    private static final DwellList SAMPLE = new DwellList.Builder()
            .add(0, 0.0102)
            .add(1, 0.0003)
            .add(0, 0.0004)
            .add(DwellList.GAP, 0.5)
            .add(2, 0.001)
            .endSweep()
            .add(2, 3)
            .build();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"gly_A-10.scn", "gly_B-30.scn", "gly_C-100.scn", "gly_D-1000.scn"})
    void realScnFilesMatchAnotherReader(String name) throws IOException {
        JsonObject expected = reference(name);
        Scn.Intervals intervals = Scn.intervals(SharedData.path("data/channels/dwells/" + name));

        assertThat(intervals.count()).isEqualTo(expected.get("intervals").getAsInt());
        assertThat(IntStream.range(0, intervals.count())
                        .filter(i -> intervals.amplitude(i) != 0)
                        .count())
                .isEqualTo(expected.get("open_intervals").getAsInt());
        assertThat(IntStream.range(0, intervals.count())
                        .filter(i -> !intervals.isUsable(i))
                        .count())
                .isEqualTo(expected.get("unusable").getAsInt());
        for (int i = 0; i < 5; i++) {
            assertThat(intervals.milliseconds(i))
                    .isEqualTo(expected.getAsJsonArray("first5_ms").get(i).getAsDouble());
            assertThat(intervals.amplitude(i))
                    .isEqualTo(expected.getAsJsonArray("first5_amp_raw").get(i).getAsInt());
        }
    }

    @Test
    void aRealDwtFileMatchesAnotherReader() throws IOException {
        JsonObject expected = reference("claire_004115.dwt");
        DwellList dwells =
                read(SharedData.path("data/channels/dwells/claire_004115.dwt")).dwells();

        assertThat(dwells.size()).isEqualTo(expected.get("dwells").getAsInt());
        assertThat(1000 * Arrays.stream(dwells.toTable().numbers("duration_s")).sum())
                .isCloseTo(expected.get("total_ms").getAsDouble(), within(1e-6));
        assertThat(dwells.samplingSeconds()).isCloseTo(5e-5, within(1e-10));
        for (int level : new int[] {0, 1}) {
            assertThat(IntStream.range(0, dwells.size())
                            .filter(i -> dwells.level(i) == level)
                            .mapToDouble(dwells::seconds)
                            .average()
                            .orElseThrow())
                    .isCloseTo(
                            expected.getAsJsonArray("mean_ms_by_class")
                                            .get(level)
                                            .getAsDouble()
                                    / 1000,
                            within(1e-12));
        }
    }

    @Test
    void scnOpeningsOfDifferentAmplitudesJoinAndUnusableIntervalsAreGaps() throws IOException {
        DwellList dwells = read(Files.write(folder.resolve("a.scn"), scn())).dwells();

        assertThat(dwells.toTable().numbers("duration_s")).containsExactly(0.003, 0.004, 0.008);
        assertThat(List.of(dwells.level(0), dwells.level(1), dwells.level(2))).containsExactly(1, 0, DwellList.GAP);
    }

    @Test
    void aTableKeepsGapsAndSweepsAndDwtMakesSegmentsOfThem() throws IOException {
        CsvWriter.write(SAMPLE.toTable(), folder.resolve("a.csv"), SILENT);
        DwellFiles.writeDwt(SAMPLE, folder.resolve("a.dwt"), SILENT);

        assertThat(read(folder.resolve("a.csv")).dwells())
                .usingRecursiveComparison()
                .isEqualTo(SAMPLE);
        DwellList dwt = read(folder.resolve("a.dwt")).dwells();
        assertThat(dwt.toTable().numbers("sweep")).containsExactly(1, 1, 1, 2, 3);
        assertThat(dwt.toTable().numbers("duration_s"))
                .containsExactly(new double[] {0.0102, 0.0003, 0.0004, 0.001, 3}, within(1e-15));
    }

    @Test
    void aListGivesEachRecordItsConditionsInTheUnitsOfItsColumns() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "Duration (ms);Open\n1,5;yes\n2,25;no\n");
        Recording recording = read(Files.writeString(
                folder.resolve("list.csv"), "File,Concentration (\u00B5M),dead_time_us,voltage\na.csv,10,30,-80\n"));

        assertThat(recording.conditions()).isEqualTo(new Conditions(1e-5, Protocol.constant(-80), 3e-5, null, null));
        assertThat(recording.dwells().seconds(1)).isEqualTo(0.00225);
    }

    @ParameterizedTest
    @EnumSource(Scheme.class)
    void everySchemeIsReadBackFromItsTable(Scheme scheme) throws IOException {
        Mechanism mechanism = scheme.mechanism();
        CsvWriter.write(mechanism.toTable(), folder.resolve("m.csv"), SILENT);

        assertThat(MechanismFiles.read(folder.resolve("m.csv"), DEFAULTS, SILENT)
                        .rates())
                .isEqualTo(mechanism.rates());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "O,B,-5,1,,|rate above zero",
                "O,B,fast,1,,|not a number",
                "O,C,5,1,,|repeats",
                "O,O,5,1,,|two different",
                "O,B,5,0,,|disagrees",
                "O,B,5,inf,,|whole number",
                "X,C,5,0,,|no row leads",
                "O,B,5,1,fxed,|free, fixed",
                "O,B,5,1,,gamma|gamma",
                "O,B,5,1,reversible,|way back"
            })
    void aFaultyRowIsNamed(String row, String cause) throws IOException {
        Path file = Files.writeString(
                folder.resolve("m.csv"), "from,to,rate,open,constraint,tied_to\nC,O,10,0,,\nO,C,20,1,,\n" + row + "\n");

        assertThatThrownBy(() -> MechanismFiles.read(file, DEFAULTS, SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("m.csv, line 4", cause);
    }

    @Test
    void aDamagedFileEndsInDwellsOrAMessage() throws IOException {
        DwellFiles.writeDwt(SAMPLE, folder.resolve("a.dwt"), SILENT);
        CsvWriter.write(SAMPLE.toTable(), folder.resolve("a.csv"), SILENT);
        Files.write(folder.resolve("a.scn"), scn());
        Random random = new Random(1);
        for (String name : List.of("a.dwt", "a.csv", "a.scn")) {
            byte[] whole = Files.readAllBytes(folder.resolve(name));
            for (int trial = 0; trial < 200; trial++) {
                byte[] bytes = Arrays.copyOf(whole, trial % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
                try {
                    assertThat(read(Files.write(folder.resolve(name), bytes))
                                    .dwells()
                                    .size())
                            .isPositive();
                } catch (InputException refusal) {
                    assertThat(refusal).hasMessageContaining(name);
                }
            }
        }
    }

    private static byte[] scn() {
        ByteBuffer bytes = ByteBuffer.allocate(40).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(-103)
                .putInt(13)
                .putInt(4)
                .putFloat(1)
                .putFloat(2)
                .putFloat(4)
                .putFloat(8);
        return bytes.putShort((short) -5)
                .putShort((short) -6)
                .putInt(0)
                .put(new byte[] {0, 2, 0, 8})
                .array();
    }

    private static Recording read(Path file) {
        return DwellFiles.read(file, DEFAULTS, SILENT).recordings().get(0);
    }

    private static JsonObject reference(String name) throws IOException {
        return JsonParser.parseString(Files.readString(SharedData.path("reference/dwell_files.json")))
                .getAsJsonObject()
                .getAsJsonObject(name);
    }
}
