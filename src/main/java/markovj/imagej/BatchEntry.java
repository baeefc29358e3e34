package markovj.imagej;

import ij.IJ;
import ij.plugin.PlugIn;
import java.util.List;
import java.util.stream.IntStream;
import markovj.batch.Batch;
import markovj.batch.LocalRunner;
import markovj.batch.Runner;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.host.Catalog;
import markovj.imagej.dialog.Alerts;
import markovj.imagej.dialog.BatchRequest;

/** The menu entry that runs any command over many files. It opens two tables, and leaves the results on disk. */
public final class BatchEntry implements PlugIn {
    @Override
    public void run(String argument) {
        Alerts.guard(BatchRequest.TITLE, () -> run(BatchRequest.of(Catalog.discover())));
    }

    private static void run(BatchRequest request) {
        Runner runner = new LocalRunner(request.settings().command());
        Batch.Report report;
        try (StatusBar progress = new StatusBar(BatchRequest.TITLE)) {
            report = Batch.run(request.settings(), List.of(request.inputs()), request.shard(), runner, progress);
        }
        request.record();
        IJ.log(BatchRequest.TITLE + ": " + report.sentence() + " The results are in " + report.folder());
        Desk.show(List.of(
                TableWindow.prepare(report.statuses(), "batch", Progress.SILENT),
                TableWindow.prepare(withNumbers(report.summaries()), "batch_summaries", Progress.SILENT)));
    }

    /** ImageJ sorts and plots only what it holds as numbers. The first column names the files. */
    private static Table withNumbers(Table texts) {
        Table table = Table.ofRows(texts.rows());
        for (Table.Column column : texts.columns()) {
            List<String> cells = IntStream.range(0, texts.rows())
                    .mapToObj(((Table.Texts) column).cells())
                    .toList();
            boolean first = table.columns().isEmpty();
            if (!first && cells.stream().allMatch(cell -> cell.matches("-?\\d{1,15}"))) {
                table = table.withIntegers(column.name(), row -> Long.parseLong(cells.get(row)));
            } else if (!first && cells.stream().allMatch(cell -> cell.matches("|-?\\d+(\\.\\d+)?(E-?\\d+)?"))) {
                table = table.withNumbers(
                        column.name(),
                        row -> cells.get(row).isEmpty() ? Double.NaN : Double.parseDouble(cells.get(row)));
            } else {
                table = table.withTexts(column.name(), cells::get);
            }
        }
        return table;
    }
}
