package markovj.imagej.inputs;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import markovj.host.Input;
import markovj.imagej.images.ResultsTables;
import markovj.io.table.Records;

/**
 * An input from an open table, such as spikes or dwells.
 *
 * @param headings a table is offered if a column's name begins with one of these; with none, every table is
 */
record TableInput(List<String> headings) implements WindowInput {
    static final TableInput ANY = new TableInput(List.of());

    @Override
    public List<String> names() {
        return OpenWindows.tableTitles().stream()
                .filter(title -> headings.isEmpty() || hasHeading(title))
                .toList();
    }

    /**
     * The latest table that its headings tell from the others, or without any the table in front or Results. Only for
     * the main input: a mechanism that is merely open must not replace a scheme.
     */
    @Override
    public Optional<String> implied(Input<?> input) {
        Optional<String> likely = headings.isEmpty()
                ? OpenWindows.frontTableTitle().or(OpenWindows::resultsTitle)
                : names().stream().reduce((earlier, later) -> later);
        return likely.filter(title -> input.main());
    }

    @Override
    public Optional<Taken> take(String name) {
        return OpenWindows.table(name).map(table -> Taken.copy(Records.of(name, ResultsTables.toTable(table)), name));
    }

    private boolean hasHeading(String title) {
        return OpenWindows.table(title).stream()
                .flatMap(table -> Stream.of(table.getHeadings()))
                .anyMatch(name ->
                        headings.stream().anyMatch(start -> name.regionMatches(true, 0, start, 0, start.length())));
    }
}
