package markovj.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import markovj.data.Progress;
import markovj.data.Table;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvWriterTest {
    @TempDir
    private Path folder;

    @Test
    void everyNumberParsesBackExactlyAndRowsKeepTheirOrder() throws IOException {
        Random random = new Random(1);
        double[] values = DoubleStream.generate(() -> switch (random.nextInt(4)) {
                    case 0 -> Math.scalb(random.nextGaussian(), random.nextInt(-1070, 1020));
                    case 1 -> random.nextInt() / Math.pow(10, random.nextInt(12));
                    case 2 -> (double) (random.nextLong() >> random.nextInt(64));
                    default -> random.nextGaussian() * 1e7;
                })
                .limit(150_000)
                .toArray();
        Table table = Table.ofRows(values.length).withIntegers("row", i -> i).withNumbers("value", i -> values[i]);

        List<String> lines = write(table).lines().skip(1).toList();

        assertThat(lines).hasSize(values.length);
        for (int row = 0; row < values.length; row++) {
            String[] cells = lines.get(row).split(",");
            assertThat(Integer.parseInt(cells[0])).isEqualTo(row);
            assertThat(Double.parseDouble(cells[1])).isCloseTo(values[row], within(0.0));
        }
    }

    @Test
    void numbersAreShortAndALoneEmptyCellKeepsItsRow() throws IOException {
        double[] values = {3, -0.05, 1e-5, 2e10, Double.NaN, Double.NEGATIVE_INFINITY};

        assertThat(write(Table.ofRows(values.length).withNumbers("x", i -> values[i])))
                .isEqualTo("x\n3\n-0.05\n0.00001\n20000000000\n\"\"\n-Infinity\n");
    }

    @Test
    void anotherParserGetsTheTextBack() throws IOException {
        List<String> texts = List.of("a,b", "say \"hi\"", "two\r\nlines", " µV ", "a;=b", "", "-1.5e-3", "+7");

        assertThat(readBack("name, full", texts)).startsWith("name, full").endsWith(texts.toArray(String[]::new));
    }

    @Test
    void formulasAreNeutralisedInCellsAndInTheHeader() throws IOException {
        assertThat(readBack("=A1", List.of("+A1", "-1+2", "@SUM(A1)", "\t=1", " =1")))
                .containsExactly("'=A1", "'+A1", "'-1+2", "'@SUM(A1)", "'\t=1", "' =1");
    }

    private List<String> readBack(String header, List<String> texts) throws IOException {
        String csv = write(Table.ofRows(texts.size()).withTexts(header, texts::get));
        List<CSVRecord> rows = CSVFormat.RFC4180.parse(new StringReader(csv)).getRecords();
        return rows.stream().map(row -> row.get(0)).toList();
    }

    private String write(Table table) throws IOException {
        CsvWriter.write(table, folder.resolve("table.csv"), Progress.SILENT);
        return Files.readString(folder.resolve("table.csv"));
    }
}
