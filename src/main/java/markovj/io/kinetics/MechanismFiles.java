package markovj.io.kinetics;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Table.Column;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Rate;
import markovj.data.kinetics.Rate.Constraint;
import markovj.io.table.Records;
import markovj.io.table.TextOptions;

/** Reads a mechanism from a table with a row for each rate. */
public final class MechanismFiles {
    private static final String KNOWN = "name|from|to|rate(_s|_1_s|_s_1)?|open|ligands?|per_mv|constraint|tied_to"
            + "|rate_error|per_mv_error|determined";

    private MechanismFiles() {}

    public static Mechanism read(Path path, TextOptions options, Progress progress) {
        return of(Sheet.read(path, options, progress), progress);
    }

    public static Mechanism of(Records table, Progress progress) {
        return of(new Sheet(table), progress);
    }

    private static Mechanism of(Sheet sheet, Progress progress) {
        Optional<Column> rate = sheet.find("rate", "rate_s", "rate_1_s", "rate_s_1");
        InputException.require(
                rate.isPresent()
                        && List.of("from", "to", "open").stream()
                                .allMatch(key -> sheet.find(key).isPresent()),
                "%s is not a mechanism, which needs the columns from, to, rate and open.",
                sheet.source());
        InputException.require(sheet.rows() > 0, "%s has no rates.", sheet.source());
        sheet.warnOfColumnsBeyond(KNOWN, progress);
        double[] values = sheet.numbers(rate);
        double[] perMillivolt = sheet.numbers(sheet.find("per_mv"));
        List<Rate> rates = IntStream.range(0, sheet.rows())
                .mapToObj(row -> {
                    String leader = sheet.text(row, sheet.find("tied_to"));
                    return new Rate(
                            sheet.text(row, sheet.find("name")),
                            sheet.text(row, sheet.find("from")),
                            sheet.text(row, sheet.find("to")),
                            values[row],
                            sheet.count(row, sheet.find("open"), -1),
                            sheet.count(row, sheet.find("ligands", "ligand"), 0),
                            Double.isNaN(perMillivolt[row]) ? 0 : perMillivolt[row],
                            constraint(sheet, row, !leader.isEmpty()),
                            leader);
                })
                .toList();
        Mechanism mechanism = new Mechanism(rates, sheet::place);
        for (int row = 0; row < rates.size(); row++) {
            String to = rates.get(row).to();
            if (rates.stream().noneMatch(other -> other.from().equals(to))) {
                progress.warn(sheet.place(row) + " leads to " + to + ", which no row leaves. Unless the channel stays"
                        + " there for good, check its spelling.");
            }
        }
        return mechanism;
    }

    private static Constraint constraint(Sheet sheet, int row, boolean tied) {
        String text = sheet.text(row, sheet.find("constraint"));
        Constraint constraint = switch (Records.key(text)) {
            case "" -> tied ? Constraint.TIED : Constraint.FREE;
            case "free" -> Constraint.FREE;
            case "fixed" -> Constraint.FIXED;
            case "tied" -> Constraint.TIED;
            case "reversible" -> Constraint.REVERSIBLE;
            default ->
                throw new InputException(sheet.place(row) + ": a constraint is free, fixed, tied or reversible,"
                        + " not \"" + text + "\".");
        };
        InputException.require(
                tied == (constraint == Constraint.TIED),
                "%s: a rate is tied if, and only if, tied_to names another.",
                sheet.place(row));
        return constraint;
    }
}
