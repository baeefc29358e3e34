package markovj.imagej;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import markovj.host.Input;

/**
 * An open table of dwells or of a mechanism.
 *
 * @param headings a table is offered if a column's name begins with one of these
 */
record SheetInput(List<String> headings) implements WindowInput {
    @Override
    public boolean offersMainChoice() {
        return true;
    }

    @Override
    public List<String> names() {
        return TraceInput.tableTitles()
                .filter(title -> TraceInput.table(title).stream()
                        .flatMap(table -> Stream.of(table.getHeadings()))
                        .anyMatch(name -> headings.stream()
                                .anyMatch(start -> name.regionMatches(true, 0, start, 0, start.length()))))
                .toList();
    }

    /** The latest such table, for the main input only: a mechanism that is merely open must not replace a scheme. */
    @Override
    public Optional<String> implied(Input<?> input) {
        return names().stream().reduce((earlier, later) -> later).filter(name -> input.main());
    }

    @Override
    public Optional<Taken> take(String name) {
        return new RecordsInput().take(name);
    }
}
