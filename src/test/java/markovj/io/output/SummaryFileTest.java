package markovj.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import markovj.data.Progress;
import markovj.data.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryFileTest {
    @Test
    void everyTextComesBackAsItWasWritten(@TempDir Path folder) throws IOException {
        List<String> values = List.of("per-line", "", "007", "a, \"b\"\nc", " ä ", "-1.5E-9");
        Table summary =
                Table.ofRows(values.size()).withTexts("name", row -> "n;" + row).withTexts("value", values::get);
        CsvWriter.write(summary, folder.resolve("summary.csv"), Progress.SILENT);

        assertThat(SummaryFile.read(folder.resolve("summary.csv")).values()).containsExactlyElementsOf(values);
    }
}
