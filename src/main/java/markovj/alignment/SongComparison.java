package markovj.alignment;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import markovj.alignment.SongAlignment.Match;
import markovj.alignment.SongAlignment.Span;
import markovj.alignment.SongAlignment.Stretch;
import markovj.alignment.sound.Sonogram;
import markovj.data.Figure;
import markovj.data.Table;

/** The alignment of each second song with each first one. */
public final class SongComparison {
    private final int firsts;
    private final List<SongAlignment> alignments;

    /** A row of a table, with the pair that it belongs to. */
    private record Row<T>(SongAlignment pair, T item) {}

    SongComparison(int firsts, List<SongAlignment> alignments) {
        this.firsts = firsts;
        this.alignments = List.copyOf(alignments);
    }

    /** Those of the first of the first songs, then those of the next. */
    public List<SongAlignment> alignments() {
        return alignments;
    }

    /** The pair with the highest similarity. */
    public SongAlignment closest() {
        return alignments.stream()
                .max(Comparator.comparingDouble(SongAlignment::similarity))
                .orElseThrow();
    }

    /** A row for each match. Frames count from 1. */
    public Table matchTable() {
        List<Row<Match>> rows = rows(SongAlignment::matches);
        return named(rows.size(), row -> rows.get(row).pair())
                .withNumbers("first_s", row -> rows.get(row).item().firstSeconds())
                .withNumbers("second_s", row -> rows.get(row).item().secondSeconds())
                .withNumbers("posterior", row -> rows.get(row).item().posterior())
                .withIntegers("first_frame", row -> rows.get(row).item().firstFrame() + 1L)
                .withIntegers("second_frame", row -> rows.get(row).item().secondFrame() + 1L);
    }

    /** A row for each stretch, with its first and last frame in each song that has it. */
    public Table stretchTable() {
        List<Row<Stretch>> rows = rows(SongAlignment::stretches);
        Table table = named(rows.size(), row -> rows.get(row).pair())
                .withTexts("kind", row -> rows.get(row).item().fate().name().toLowerCase(Locale.ROOT));
        table = withSpan(
                table,
                "first",
                row -> rows.get(row).pair().first(),
                row -> rows.get(row).item().first());
        table = withSpan(
                table,
                "second",
                row -> rows.get(row).pair().second(),
                row -> rows.get(row).item().second());
        return table.withNumbers("posterior", row -> rows.get(row).item().posterior());
    }

    /** A row for each pair. */
    public Table similarityTable() {
        return named(alignments.size(), alignments::get)
                .withNumbers("similarity", row -> alignments.get(row).similarity())
                .withNumbers("first_matched_share", row -> alignments.get(row).firstMatchedShare())
                .withNumbers("second_matched_share", row -> alignments.get(row).secondMatchedShare());
    }

    /** The closest pair's spectrograms with the path between them, and all similarities if there are several. */
    public Figure toFigure() {
        return AlignmentReport.of(this, firsts);
    }

    private <T> List<Row<T>> rows(Function<SongAlignment, List<T>> items) {
        return alignments.stream()
                .flatMap(pair -> items.apply(pair).stream().map(item -> new Row<>(pair, item)))
                .toList();
    }

    private static Table named(int rows, IntFunction<SongAlignment> pair) {
        return Table.ofRows(rows)
                .withTexts("first", row -> pair.apply(row).firstName())
                .withTexts("second", row -> pair.apply(row).secondName());
    }

    private static Table withSpan(Table table, String name, IntFunction<Sonogram> song, IntFunction<Span> span) {
        IntFunction<Double> start = row ->
                span.apply(row).frames() == 0 ? Double.NaN : span.apply(row).from();
        IntFunction<Double> end = row -> start.apply(row) + span.apply(row).frames() - 1;
        return table.withNumbers(name + "_start_s", row -> song.apply(row).seconds(start.apply(row)))
                .withNumbers(name + "_end_s", row -> song.apply(row).seconds(end.apply(row)))
                .withNumbers(name + "_start_frame", row -> start.apply(row) + 1)
                .withNumbers(name + "_end_frame", row -> end.apply(row) + 1);
    }
}
